#include "formats/base/utf8.h"

#include <bit>
#include <cstdint>

namespace windlass::utf8 {

Sequence decode(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text.front());
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) {
    return {lead, 1};
  }
  if (size == 1 || size > 4 || size > text.size()) {
    return {};
  }
  char32_t value = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) {
      return {};
    }
    value = value << 6 | (byte & 0x3F);
  }
  return {value, size};
}

void encode(std::string& text, char32_t value) {
  const auto tail = static_cast<int>(encoded_size(value)) - 1;
  text += static_cast<char>(tail == 0 ? value : 0xFF80U >> tail | value >> (6 * tail));
  for (int left = tail - 1; left >= 0; --left) {
    text += static_cast<char>(0x80 | (value >> (6 * left) & 0x3F));
  }
}

}  // namespace windlass::utf8
