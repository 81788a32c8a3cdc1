#pragma once

#include <string>
#include <vector>

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Applies the PO files, CSV tables and strings.json of the mods.
void apply_strings(EditContext& context, const ModList& mods);

/// The texts that a player can see: those that the code pushes, the title and the rooms' captions.
std::vector<std::string> visible_strings(const formats::GameData& game);

}  // namespace windlass::tools
