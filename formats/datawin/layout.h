#pragma once

#include "formats/datawin/version.h"
#include "formats/iff/iff.h"

namespace windlass::formats {

inline constexpr int oldest_bytecode = 13;
inline constexpr int newest_bytecode = 17;

/// Tells from the structure of a file which release laid it out. It reads nothing out of range,
/// whatever the file holds. GEN8 must be among the chunks.
Version detect_version(Bytes file, const std::vector<Chunk>& chunks);

}  // namespace windlass::formats
