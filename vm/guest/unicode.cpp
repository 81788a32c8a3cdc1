#include "vm/guest/unicode.h"

#include <array>
#include <bit>
#include <cstdint>

namespace windlass::vm {

CodePoint first_code_point(std::string_view text) {
  constexpr CodePoint invalid{0xFFFD, 1};
  constexpr std::array<char32_t, 5> lowest_of_size = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<std::uint8_t>(text.front());
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) {
    return {lead, 1};
  }
  if (size == 1 || size > 4 || size > text.size()) {
    return invalid;
  }
  char32_t value = lead & (0x7FU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xC0) != 0x80) {
      return invalid;
    }
    value = value << 6 | (next & 0x3F);
  }
  return value < lowest_of_size[size] || value > 0x10FFFF ? invalid : CodePoint{value, size};
}

std::string utf16_to_utf8(std::u16string_view text, LoneSurrogate lone) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    char32_t value = text[at];
    if ((value & 0xFC00) == 0xD800 && at + 1 < text.size() && (text[at + 1] & 0xFC00) == 0xDC00) {
      value = 0x10000 + ((value & 0x3FF) << 10 | (text[++at] & 0x3FF));
    } else if (is_surrogate(value) && lone == LoneSurrogate::AsQuestionMark) {
      value = '?';
    }
    if (value < 0x80) {
      bytes += static_cast<char>(value);
      continue;
    }
    const int trailing = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
    bytes += static_cast<char>(0xFF80U >> trailing | value >> (6 * trailing));
    for (int left = trailing - 1; left >= 0; --left) {
      bytes += static_cast<char>(0x80 | (value >> (6 * left) & 0x3F));
    }
  }
  return bytes;
}

std::u16string utf8_to_utf16(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const CodePoint point = first_code_point(text);
    text.remove_prefix(point.size);
    if (point.value < 0x10000) {
      units += static_cast<char16_t>(point.value);
    } else {
      units += static_cast<char16_t>(0xD800 + ((point.value - 0x10000) >> 10));
      units += static_cast<char16_t>(0xDC00 + (point.value & 0x3FF));
    }
  }
  return units;
}

std::u16string read_utf16(std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (; bytes.size() >= 2; bytes.remove_prefix(2)) {
    const auto high = static_cast<std::uint8_t>(bytes[big_endian ? 0 : 1]);
    const auto low = static_cast<std::uint8_t>(bytes[big_endian ? 1 : 0]);
    units += static_cast<char16_t>(high << 8 | low);
  }
  if (!bytes.empty()) {
    units += u'\uFFFD';
  }
  return units;
}

}  // namespace windlass::vm
