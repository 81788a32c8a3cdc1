#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// The one UTF-8 decoder and encoder. They take any code point, since their users differ in what
// they allow: text files are strict, a GVM string may hold half a surrogate pair, and GML takes
// whatever it is given. text.h has the strict forms.
namespace windlass::utf8 {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr char32_t last_code_point = 0x10FFFF;

constexpr bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }
constexpr bool is_surrogate(char32_t value) { return value >= 0xD800 && value <= 0xDFFF; }

/// The number of bytes in the shortest encoding.
constexpr std::size_t encoded_size(char32_t value) {
  return value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
}

struct Sequence {
  /// Complete, not overlong, and within Unicode's range. It may still be a surrogate.
  bool is_shortest() const { return size == encoded_size(value) && value <= last_code_point; }
  bool is_valid() const { return is_shortest() && !is_surrogate(value); }

  char32_t value = 0;
  /// 0 if the first byte starts no sequence, or continuation bytes are missing.
  std::size_t size = 0;
};

/// The sequence at the front of a text that is not empty.
Sequence decode(std::string_view text);
void encode(std::string& text, char32_t value);

}  // namespace windlass::utf8
