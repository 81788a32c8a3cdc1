#pragma once

#include <cstdint>
#include <string>

#include "formats/base/blob.h"

namespace windlass::formats {

inline constexpr std::uint64_t max_unpacked_size = std::uint64_t{8} << 30;
inline constexpr std::size_t max_archive_entries = 100000;
/// Beyond the first 256 MB, an archive may not grow to more than this many times its size.
inline constexpr std::uint64_t max_expansion = 50;

/// Whether the bytes begin like a zip, a cabinet, 7z, rar or a compressed tar.
bool is_archive(Bytes bytes);

/// The cabinet or zip that a self-extracting program carries; empty if there is none.
Bytes embedded_archive(Bytes program);

/// Unpacks the ordinary files into a folder. Links, and entries whose names lead out of the folder,
/// are left out. `name` is for errors.
void unpack_archive(Bytes bytes, const std::string& name, const std::string& folder);

}  // namespace windlass::formats
