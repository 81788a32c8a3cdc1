#pragma once

#include "tools/mod/context/applied_mods.h"
#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Compiles the mods' code into the game. `base` is the game before any mod.
void apply_code(EditContext& context, const ModList& mods, const formats::GameData& base,
                const vm::BuiltinTable& builtins, AppliedMods& applied);

}  // namespace windlass::tools
