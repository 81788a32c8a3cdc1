#pragma once

#include <optional>
#include <string_view>

namespace windlass::vm {

/// Reads the number at the start of `text` as the runners from 2.3 do, and removes it: after white
/// space and a sign, a decimal, "0x" and hexadecimal digits, "inf" or "nan".
std::optional<double> take_leading_number(std::string_view& text);

/// The number that a string begins with, which is what it counts as where a number is wanted.
inline std::optional<double> leading_number(std::string_view text) {
  return take_leading_number(text);
}

}  // namespace windlass::vm
