#pragma once

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"
#include "tools/mod/folder/mod_folder.h"

namespace windlass::tools {

/// Resolves the mods that are binary patches. A single one that comes first simply makes a new
/// `game`. Otherwise each becomes the mod folder of its differences, so that they merge like any.
void resolve_patches(formats::GameData& game, const ModList& mods,
                     const vm::BuiltinTable& builtins);

}  // namespace windlass::tools
