#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace windlass::vm::bacvm {

/// The specification's `num`: whatever is not a number is 0.
double parse_number(std::string_view text);
/// Six decimals.
std::string buffer_form(double number);
/// The shortest digits that read back as the same number.
std::string print_form(double number);

/// `parse_number(buffer_form(number))`, where arithmetic alone is sure to give exactly that.
inline std::optional<double> round_as_buffer(double number) {
  if (std::abs(number) < 0x1p31 && static_cast<int>(number) == number) {
    return number;
  }
  // Below this bound the product is off by less than 0.002, so only a near tie is in doubt.
  const double millionths = number * 1e6;
  const double rounded = std::round(millionths);
  return std::abs(number) < 1e7 && std::abs(millionths - rounded) < 0.49
             ? std::optional(rounded / 1e6)
             : std::nullopt;
}

}  // namespace windlass::vm::bacvm
