#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/cli/command.h"
#include "tools/session/playable.h"

// What the commands that take a GAME share.
namespace windlass::tools {

Option game_option(std::string& path);

/// Refuses a game that was compiled to native code.
void require_bytecode(const formats::GameData& game);

/// The entries of these names, or with no names all that are not nested. A nested function stands
/// for its parent. Errors give near names.
std::vector<CodeId> select_entries(const formats::GameData& game,
                                   const std::vector<std::string>& names);

}  // namespace windlass::tools
