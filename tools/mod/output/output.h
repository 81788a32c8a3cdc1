#pragma once

#include <string>
#include <vector>

#include "formats/patch/patch.h"
#include "tools/mod/context/applied_mods.h"

namespace windlass::tools {

/// Writes the files that go beside a data file. One that they replace or remove there is first
/// copied to `<name>.orig`, unless that exists. Gives a line for the user about each.
std::vector<std::string> write_game_files(const std::vector<GameFile>& files,
                                          const std::string& folder);

/// Writes a patch from `original` to `game`, in the format that the ending of `path` names. Each
/// changed file beside the game gets a patch of its own, and each new one is written as it is.
/// Gives a line for the user about each.
std::vector<std::string> write_patches(const formats::GameData& original,
                                       const formats::GameData& game,
                                       const std::vector<GameFile>& files, const std::string& path,
                                       formats::PatchCompression compression);

}  // namespace windlass::tools
