#pragma once

#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// Adds the letters that the translations and the fonts' JSON need to each of the game's fonts,
/// from the mods' TrueType files. The glyphs that a font has stay. Warns of what no file provides.
void extend_fonts(EditContext& context, const ModList& mods);

}  // namespace windlass::tools
