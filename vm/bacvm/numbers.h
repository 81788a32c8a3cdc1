#pragma once

#include <string>
#include <string_view>

namespace windlass::vm::bacvm {

/// The specification's `num`: whatever is not a number is 0.
double parse_number(std::string_view text);
/// Six decimals.
std::string buffer_form(double number);
/// The shortest digits that read back as the same number.
std::string print_form(double number);

/// What a number becomes by going through the buffer.
inline double through_buffer(double number) {
  const bool whole = number > -0x1p31 && number < 0x1p31 && static_cast<int>(number) == number;
  return whole ? number : parse_number(buffer_form(number));
}

}  // namespace windlass::vm::bacvm
