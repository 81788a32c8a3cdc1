#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>

namespace windlass::vm {

/// The number that a string begins with, which is what it counts as where a number is wanted.
inline std::optional<double> leading_number(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t+"), text.size()));
  const std::size_t digit = text.find_first_not_of("-.");
  double number = 0;
  const bool is_number =
      digit < text.size() && text[digit] >= '0' && text[digit] <= '9' &&
      std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc();
  return is_number ? std::optional(number) : std::nullopt;
}

}  // namespace windlass::vm
