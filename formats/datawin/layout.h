#pragma once

#include <string_view>
#include <vector>

#include "formats/datawin/version.h"
#include "formats/iff/iff.h"

namespace windlass::formats {

inline constexpr int oldest_bytecode = 13;
inline constexpr int newest_bytecode = 17;

/// Tells from the structure of a file which release laid it out. It reads nothing out of range,
/// whatever the file holds. GEN8 must be among the chunks.
Version detect_version(Bytes file, const std::vector<Chunk>& chunks);

/// The release that brought a chunk; 1.0 for one that every game has.
Release first_release_with(std::string_view chunk);

/// The constant of OPTN in which a game that Windlass built names its release, since the structure
/// of a small game does not show it.
inline constexpr std::string_view target_constant = "@@TargetRelease";

}  // namespace windlass::formats
