#pragma once

#include <imgui.h>

#include <string_view>

// The fonts inside the program have no Japanese, Chinese or Korean. Those letters come from a font
// of the system, and only the ones that were shown, since all would take seconds and a vast
// texture.
namespace windlass::tools {

/// To be called with a text that is about to be shown. Its letters are there from the next frame.
void need_glyphs(std::string_view text);

/// Whether the fonts have to be built again, since letters were needed that they lack.
bool has_new_glyphs();
/// Adds the needed letters to the font that was added to the atlas last.
void merge_system_glyphs(ImFontAtlas& atlas, float pixels);

}  // namespace windlass::tools
