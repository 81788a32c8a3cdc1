#include "formats/archive/zip_directory.h"

#include <zlib.h>

#include <algorithm>
#include <functional>
#include <string_view>

#include "formats/base/error.h"
#include "formats/compression/deflate64.h"
#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

std::uint32_t half_word_at(Bytes bytes, std::uint64_t place) {
  return word_at(bytes, place) & 0xFFFF;
}

std::uint64_t long_word_at(Bytes bytes, std::uint64_t place) {
  return word_at(bytes, place) | std::uint64_t{word_at(bytes, place + 4)} << 32;
}

/// Where the central directory begins; past the end if there is none.
std::uint64_t directory_start(Bytes zip) {
  const std::size_t end_record = as_text(zip).rfind("PK\5\6");
  if (end_record == std::string_view::npos) {
    return zip.size();
  }
  constexpr std::size_t zip64_locator_size = 20;
  const std::uint32_t start = word_at(zip, end_record + 16);
  return start != UINT32_MAX
             ? start
             : long_word_at(zip, long_word_at(zip, end_record - zip64_locator_size + 8) + 48);
}

}  // namespace

Deflate64Files::Deflate64Files(Bytes zip) : zip_(zip) {
  constexpr std::uint32_t directory_mark = 0x02014B50, deflate64_method = 9, zip64_field = 1;
  for (std::uint64_t at = directory_start(zip); word_at(zip, at) == directory_mark;) {
    File file{word_at(zip, at + 24), word_at(zip, at + 20), word_at(zip, at + 42),
              word_at(zip, at + 16)};
    std::uint64_t field = at + 46 + half_word_at(zip, at + 28);
    const std::uint64_t fields_end = field + half_word_at(zip, at + 30);
    for (; field < fields_end; field += 4 + half_word_at(zip, field + 2)) {
      // That field holds, in this order, each number that was too large for its usual place.
      std::uint64_t wide = field + 4;
      for (std::uint64_t* number : {&file.size, &file.packed_size, &file.header}) {
        if (half_word_at(zip, field) == zip64_field && *number == UINT32_MAX) {
          *number = long_word_at(zip, wide);
          wide += 8;
        }
      }
    }
    if (half_word_at(zip, at + 10) == deflate64_method && file.size > 0) {
      files_.push_back(file);
    }
    at = fields_end + half_word_at(zip, at + 32);
  }
  std::ranges::sort(files_, std::greater(), &File::header);
}

std::optional<std::vector<std::uint8_t>> Deflate64Files::unpack_next(std::uint64_t size) {
  if (files_.empty() || files_.back().size != size) {
    return std::nullopt;
  }
  const File file = files_.back();
  files_.pop_back();
  const std::uint64_t start = file.header + 30 + half_word_at(zip_, file.header + 26) +
                              half_word_at(zip_, file.header + 28);
  if (start > zip_.size() || file.packed_size > zip_.size() - start) {
    fail("a file lies past its end");
  }
  std::vector<std::uint8_t> content = inflate64(zip_.subspan(start, file.packed_size), size);
  if (crc32_z(0, content.data(), content.size()) != file.checksum) {
    fail("the checksum of a file does not match");
  }
  return content;
}

}  // namespace windlass::formats
