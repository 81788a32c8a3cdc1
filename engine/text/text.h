#pragma once

#include <string_view>

#include "engine/draw/pictures.h"

// Text in the pen's font and alignment.
namespace windlass::engine {

struct TextLayout {
  /// From one line to the next. Negative for the font's own height.
  float separation = -1;
  /// Where lines are broken between words. Negative for nowhere.
  float width = -1;
};

/// The width as x and the height as y.
Point measure_text(Painter& painter, std::string_view text, TextLayout layout = {});
void draw_text(Painter& painter, std::string_view text, const Pose& pose, const Corners& corners,
               TextLayout layout = {});

}  // namespace windlass::engine
