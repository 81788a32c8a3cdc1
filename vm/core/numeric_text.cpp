#include "vm/core/numeric_text.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace windlass::vm {

std::optional<double> take_leading_number(std::string_view& text) {
  std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t\r\n\v\f"), text.size()));
  const bool is_negative = rest.starts_with('-');
  rest.remove_prefix(is_negative || rest.starts_with('+') ? 1 : 0);
  if (rest.empty() || rest[0] == '-') {
    return std::nullopt;
  }
  const char* const end = rest.data() + rest.size();
  double number = 0;
  std::from_chars_result read{};
  if (rest.starts_with("0x") || rest.starts_with("0X")) {
    std::uint64_t bits = 0;
    read = std::from_chars(rest.data() + 2, end, bits, 16);
    number = static_cast<double>(bits);
  } else {
    read = std::from_chars(rest.data(), end, number);
    if (read.ec == std::errc::result_out_of_range) {
      number = std::strtod(std::string(rest.data(), read.ptr).c_str(), nullptr);
    }
  }
  if (read.ec == std::errc::invalid_argument) {
    return std::nullopt;
  }
  text.remove_prefix(read.ptr - text.data());
  return is_negative ? -number : number;
}

}  // namespace windlass::vm
