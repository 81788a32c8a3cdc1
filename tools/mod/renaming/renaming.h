#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Gives an asset another name, and with it the entries that are named for it. `folder` is that of
/// its kind in a mod.
void rename_asset(formats::GameData& game, std::string_view folder, std::size_t index,
                  const std::string& name);

/// Carries out the context's `renamings`. A removed asset leaves a gap in its table, so that the
/// numbers of the others stay. Warns of code that still names it.
void apply_renamings(EditContext& context);

}  // namespace windlass::tools
