#pragma once

#include <string>
#include <vector>

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// How a file below a folder is spelt there, since games name their files in any case and with
/// either slash. Empty if there is none.
std::string find_game_file(const std::string& folder, std::string name);

/// Whether a path stays below the folder that it is relative to.
bool is_safe_relative_path(const std::string& name);

/// Applies `files/` and `remove_files`.
void apply_game_files(EditContext& context, const ModList& mods);

/// The files in the game's folder that its code or its extensions name, or that lie in a folder
/// which they name. A data file has no list of its included files.
std::vector<std::string> included_files(const formats::GameData& game);

}  // namespace windlass::tools
