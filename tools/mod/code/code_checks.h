#pragma once

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Warns of each function of `base` that the mods' text of its script no longer defines, but that
/// code still calls.
void warn_of_lost_functions(EditContext& context, const formats::GameData& base);

/// Warns where the mods' code gives a script from before 2.3 fewer arguments than it reads.
void warn_of_missing_arguments(EditContext& context);

}  // namespace windlass::tools
