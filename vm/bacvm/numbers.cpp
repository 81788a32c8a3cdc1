#include "vm/bacvm/numbers.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

namespace windlass::vm::bacvm {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

bool is_digit_of(char c, bool hexadecimal) {
  return (c >= '0' && c <= '9') || (hexadecimal && c >= 'a' && c <= 'f');
}

/// False if an underscore is out of place. `digits` comes after the sign and any `0x`.
bool remove_underscores(std::string& digits, bool hexadecimal) {
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (digits[i] == '_' && !((i == 0 ? hexadecimal : is_digit_of(digits[i - 1], hexadecimal)) &&
                              is_digit_of(digits[i + 1], hexadecimal))) {
      return false;
    }
  }
  std::erase(digits, '_');
  return true;
}

/// For a number that a double cannot hold: whether it is too large, and not too small.
bool is_too_large(std::string_view digits, bool hexadecimal) {
  const std::size_t mark = std::min(digits.find(hexadecimal ? 'p' : 'e'), digits.size());
  const std::string_view mantissa = digits.substr(0, mark);
  const auto point = static_cast<double>(std::min(mantissa.find('.'), mantissa.size()));
  const auto first_digit = static_cast<double>(mantissa.find_first_not_of("0."));
  double exponent = 0;
  for (const char c : digits.substr(mark)) {
    exponent = is_digit_of(c, false) ? exponent * 10 + (c - '0') : exponent;
  }
  const bool negative_exponent = digits.find('-') != std::string_view::npos;
  return (point - first_digit) * (hexadecimal ? 4 : 1) +
             (negative_exponent ? -exponent : exponent) >
         0;
}

bool is_well_formed(std::string_view digits, bool hexadecimal) {
  const std::size_t mark = digits.find(hexadecimal ? 'p' : 'e');
  const std::string_view mantissa = digits.substr(0, mark);
  const auto count = static_cast<std::size_t>(
      std::ranges::count_if(mantissa, [&](char c) { return is_digit_of(c, hexadecimal); }));
  const std::size_t points = mantissa.find('.') == std::string_view::npos ? 0 : 1;
  if (count == 0 || count + points != mantissa.size()) {
    return false;
  }
  if (mark == std::string_view::npos) {
    return !hexadecimal;
  }
  std::string_view exponent = digits.substr(mark + 1);
  exponent.remove_prefix(exponent.starts_with('+') || exponent.starts_with('-') ? 1 : 0);
  return !exponent.empty() && exponent.find_first_not_of("0123456789") == std::string_view::npos;
}

const char* special_form(double number) {
  return std::isnan(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
}

}  // namespace

double parse_number(std::string_view text) {
  std::string digits(text);
  for (char& c : digits) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  if (digits == "nan") {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const double sign = digits.starts_with('-') ? -1 : 1;
  digits.erase(0, sign < 0 || digits.starts_with('+') ? 1 : 0);
  if (digits == "inf" || digits == "infinity") {
    return sign * infinity;
  }
  const bool hexadecimal = digits.starts_with("0x");
  digits.erase(0, hexadecimal ? 2 : 0);
  if (!remove_underscores(digits, hexadecimal) || !is_well_formed(digits, hexadecimal)) {
    return 0;
  }
  double magnitude = 0;
  const auto parsed =
      std::from_chars(digits.data(), digits.data() + digits.size(), magnitude,
                      hexadecimal ? std::chars_format::hex : std::chars_format::general);
  if (parsed.ec == std::errc::result_out_of_range) {
    magnitude = is_too_large(digits, hexadecimal) ? infinity : 0;
  }
  return sign * magnitude;
}

std::string buffer_form(double number) {
  return std::isfinite(number) ? fmt::format("{:.6f}", number) : special_form(number);
}

std::string print_form(double number) {
  if (!std::isfinite(number)) {
    return special_form(number);
  }
  const double magnitude = std::abs(number);
  const bool plain = magnitude == 0 || (magnitude >= 1e-4 && magnitude < 1e6);
  std::array<char, 32> text{};
  const auto written =
      std::to_chars(text.data(), text.data() + text.size(), number,
                    plain ? std::chars_format::fixed : std::chars_format::scientific);
  return {text.data(), written.ptr};
}

}  // namespace windlass::vm::bacvm
