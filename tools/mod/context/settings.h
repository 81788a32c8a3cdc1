#pragma once

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Applies the `[game]` table of each mod.toml.
void apply_settings(EditContext& context, const ModList& mods);

}  // namespace windlass::tools
