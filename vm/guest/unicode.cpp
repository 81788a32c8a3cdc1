#include "vm/guest/unicode.h"

#include <cstdint>

namespace windlass::vm {

CodePoint first_code_point(std::string_view text) {
  const utf8::Sequence next = utf8::decode(text);
  return next.is_shortest() ? CodePoint{next.value, next.size}
                            : CodePoint{utf8::replacement_character, 1};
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
    utf8::encode(bytes, value);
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
