#pragma once

#include "tools/mod/apply.h"
#include "tools/mod/workshop.h"

namespace windlass::tools {

// The steps of `apply_mods`, in their order. `base` is the game before any of them.

void apply_assets(Workshop& shop, const ModList& mods, const AssetKind& kind);
void apply_settings(Workshop& shop, const ModList& mods);
void apply_code(Workshop& shop, const ModList& mods, const formats::GameData& base,
                const vm::BuiltinTable& builtins, AppliedMods& applied);
void apply_strings(Workshop& shop, const ModList& mods);

/// The texts that a player can see: those that the code pushes, the title and the rooms' captions.
std::vector<std::string> visible_strings(const formats::GameData& game);

/// The files of one section, in the order of the mods.
std::vector<const ModFile*> files_in(const ModList& mods, std::string_view section);

}  // namespace windlass::tools
