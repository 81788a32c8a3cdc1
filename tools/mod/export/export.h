#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"

namespace windlass::tools {

/// Writes a game's code and assets as a mod folder. Gives warnings of what was left out.
std::vector<std::string> export_game(formats::GameData game, const std::string& folder);

/// Refuses a folder that has a mod.toml, since its files may hold someone's edits.
void refuse_to_overwrite_mod(const std::string& folder);

struct GameDifference {
  std::size_t files = 0;
  /// What a mod folder cannot say.
  std::vector<std::string> warnings;
};

/// Writes the mod folder that turns one game into the other.
GameDifference export_difference(formats::GameData old_game, formats::GameData new_game,
                                 const std::string& folder, const vm::BuiltinTable& builtins);

}  // namespace windlass::tools
