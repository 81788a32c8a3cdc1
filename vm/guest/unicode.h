#pragma once

#include <string>
#include <string_view>

#include "formats/base/utf8.h"

namespace windlass::vm {

struct CodePoint {
  char32_t value = 0;
  std::size_t size = 0;
};

using utf8::is_surrogate;

/// Of UTF-8 that is not empty. A byte that starts no sequence is U+FFFD, of size 1.
CodePoint first_code_point(std::string_view text);

/// Half a surrogate pair is no character, but a GVM string may hold one.
enum class LoneSurrogate { AsQuestionMark, Encoded };

std::string utf16_to_utf8(std::u16string_view text,
                          LoneSurrogate lone = LoneSurrogate::AsQuestionMark);
std::u16string utf8_to_utf16(std::string_view text);
/// Code units from bytes, with no byte-order mark. An odd last byte becomes U+FFFD.
std::u16string read_utf16(std::string_view bytes, bool big_endian);

}  // namespace windlass::vm
