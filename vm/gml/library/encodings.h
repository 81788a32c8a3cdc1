#pragma once

#include <string>
#include <string_view>

#include "formats/base/blob.h"

namespace windlass::vm {

/// Digests, in lower-case hexadecimal.
std::string md5_of(Bytes bytes);
std::string sha1_of(Bytes bytes);

std::string to_base64(Bytes bytes);
/// Skips what is not in the alphabet, and stops at the padding.
std::string from_base64(std::string_view text);

/// As `base64_decode` does: it stops at the first byte that is not in the alphabet.
std::string from_leading_base64(std::string_view text);

/// In upper case.
std::string to_hex(Bytes bytes);
/// Stops at the first pair that is not hexadecimal.
std::string from_hex(std::string_view text);

}  // namespace windlass::vm
