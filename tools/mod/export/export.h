#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"
#include "tools/mod/context/applied_mods.h"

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

struct DifferenceOptions {
  /// The folder is to be merged with others, so code is written as GML wherever that compiles.
  /// Otherwise it is assembly where GML would give other instructions.
  bool prefers_gml = false;
  /// The files beside the new game that differ from those in its folder.
  std::vector<GameFile> files;
};

/// Writes the smallest mod folder that turns one game into the other. Either may be in memory only.
GameDifference export_difference(formats::GameData old_game, formats::GameData new_game,
                                 const std::string& folder, const vm::BuiltinTable& builtins,
                                 const DifferenceOptions& options = {});

}  // namespace windlass::tools
