#include "tools/decompiler/literals.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "formats/base/text.h"

namespace windlass::tools::decompiler {
namespace {

/// GML has no exponents.
std::string shortest_decimal(double value) {
  std::array<char, 400> digits{};
  const auto result =
      std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed);
  return {digits.data(), result.ptr};
}

}  // namespace

Spelling spell_real(double value) {
  if (std::isnan(value)) {
    return {"NaN", ""};
  }
  if (std::isinf(value)) {
    return {value < 0 ? "-infinity" : "infinity", ""};
  }
  std::string decimal = shortest_decimal(value);
  constexpr std::size_t longest_typed = 12;
  if (decimal.size() <= longest_typed || std::abs(value) > 1e6) {
    return {decimal, ""};
  }
  // So many digits were not typed, but worked out by the compiler.
  if (value == std::numbers::pi) {
    return {"pi", ""};
  }
  for (const int factor : {2, 3, 4, 180}) {
    if (value == std::numbers::pi * factor) {
      return {fmt::format("pi * {}", factor), "*"};
    }
    if (value == std::numbers::pi / factor) {
      return {fmt::format("pi / {}", factor), "/"};
    }
  }
  for (int divisor = 3; divisor <= 1000; ++divisor) {
    const double dividend = std::round(value * divisor);
    if (dividend / divisor == value) {
      return {fmt::format("{} / {}", shortest_decimal(dividend), divisor), "/"};
    }
  }
  return {decimal, ""};
}

std::string escape_string(std::string_view value) {
  std::string text;
  text.reserve(value.size());
  const bool is_text = is_valid_utf8(value);
  for (const char c : value) {
    const auto byte = static_cast<unsigned char>(c);
    constexpr std::string_view plain = "\"\\\n\r\t";
    if (const std::size_t special = plain.find(c); special != std::string_view::npos) {
      text += '\\';
      text += std::string_view("\"\\nrt")[special];
    } else if (byte < 0x20 || byte == 0x7F || (byte >= 0x80 && !is_text)) {
      text += fmt::format("\\x{:02X}", byte);
    } else {
      text += c;
    }
  }
  return text;
}

Spelling spell_string(std::string_view value, bool has_escapes) {
  if (has_escapes) {
    return {'"' + escape_string(value) + '"', ""};
  }
  Spelling spelling;
  do {
    // Each piece runs as far as one kind of quote allows.
    const std::size_t in_double = std::min(value.find('"'), value.size());
    const std::size_t in_single = std::min(value.find('\''), value.size());
    const char quote = in_double >= in_single ? '"' : '\'';
    if (!spelling.text.empty()) {
      spelling.text += " + ";
      spelling.op = "+";
    }
    spelling.text.append(1, quote).append(value.substr(0, std::max(in_double, in_single)));
    spelling.text += quote;
    value.remove_prefix(std::max(in_double, in_single));
  } while (!value.empty());
  return spelling;
}

}  // namespace windlass::tools::decompiler
