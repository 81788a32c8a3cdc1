#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// Finds the Deflate64 files of a zip, which libarchive lists but cannot unpack.
class Deflate64Files {
 public:
  /// Finds none in what is no zip.
  explicit Deflate64Files(Bytes zip);

  /// The next such file in the order of their places, if there is one and it has this size. Throws
  /// Error if it is damaged.
  std::optional<std::vector<std::uint8_t>> unpack_next(std::uint64_t size);

 private:
  struct File {
    std::uint64_t size = 0, packed_size = 0, header = 0;
    std::uint32_t checksum = 0;
  };

  Bytes zip_;
  /// The last comes first.
  std::vector<File> files_;
};

}  // namespace windlass::formats
