#pragma once

#include <functional>

#include "tools/mod/context/applied_mods.h"
#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Compiles the mods' code into the game. `base` is the game before any mod. `before_hooks` runs
/// when all is compiled, but every entry still has its own code.
void apply_code(EditContext& context, const ModList& mods, const formats::GameData& base,
                const vm::BuiltinTable& builtins, AppliedMods& applied,
                const std::function<void()>& before_hooks = {});

}  // namespace windlass::tools
