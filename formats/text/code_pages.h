#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "formats/base/blob.h"

namespace windlass::formats {

struct DecodedText {
  enum class Doubt {
    None,
    /// UTF-8 with a few bytes that are not. Those were read as Windows-1252.
    StrayBytes,
    /// Not Unicode, and read as Windows-1252, which it looks like.
    Western,
    /// Not Unicode, and with whole words outside ASCII: some other code page. `text` is garbled.
    OtherCodePage,
  };

  /// UTF-8, with `\n` line ends.
  std::string text;
  Doubt doubt = Doubt::None;
  /// Of the first byte that is not UTF-8, from 1.
  std::size_t line = 0;
};

/// Like `decode_text`, but tells how sure the result is. A file that is not Unicode is read in
/// `code_page`, such as "cp1251" or "gbk", if that is given. Throws Error if it does not fit that.
DecodedText decode_text_in(Bytes bytes, const std::string& code_page = "");

}  // namespace windlass::formats
