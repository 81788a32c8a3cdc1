#pragma once

#include <cstdint>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// Unpacks method 9 of zip files, which Windows uses for large ones and zlib does not read. Throws
/// Error unless the result has exactly `size` bytes.
std::vector<std::uint8_t> inflate64(Bytes packed, std::size_t size);

}  // namespace windlass::formats
