#include "tools/decompiler/write/literals.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "formats/base/error.h"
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

void require_text(std::string_view value) {
  if (!is_valid_utf8(value)) {
    fail("a string is not UTF-8");
  }
}

/// Spells as much of a string as one kind of quote allows. Editors would change a carriage return,
/// and hide other control codes, so those are pieces of their own.
std::string take_piece(std::string_view& value) {
  if (value.starts_with("\r\n")) {
    value.remove_prefix(2);
    return "(chr(13) + chr(10))";
  }
  const auto is_control = [](unsigned char c) { return c < 0x20 && c != '\n' && c != '\t'; };
  if (!value.empty() && is_control(value[0])) {
    const int code = static_cast<unsigned char>(value[0]);
    value.remove_prefix(1);
    return fmt::format("chr({})", code);
  }
  bool has_double = false;
  bool has_single = false;
  std::size_t length = 0;
  for (; length < value.size(); ++length) {
    const char c = value[length];
    if (is_control(c) || (c == '"' && has_single) || (c == '\'' && has_double)) {
      break;
    }
    has_double = has_double || c == '"';
    has_single = has_single || c == '\'';
  }
  std::string piece = fmt::format("{0}{1}{0}", has_double ? '\'' : '"', value.substr(0, length));
  value.remove_prefix(length);
  return piece;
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
  require_text(value);
  for (const char c : value) {
    const auto byte = static_cast<unsigned char>(c);
    constexpr std::string_view plain = "\"\\\n\r\t";
    if (const std::size_t special = plain.find(c); special != std::string_view::npos) {
      text += '\\';
      text += std::string_view("\"\\nrt")[special];
    } else if (byte < 0x20 || byte == 0x7F) {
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
  require_text(value);
  Spelling spelling;
  do {
    if (!spelling.text.empty()) {
      spelling.text += " + ";
      spelling.op = "+";
    }
    spelling.text += take_piece(value);
  } while (!value.empty());
  return spelling;
}

}  // namespace windlass::tools::decompiler
