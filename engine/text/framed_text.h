#pragma once

#include <string>

#include "engine/draw/pictures.h"

namespace windlass::engine {

/// Text as the room and sequence editors lay it out.
struct FramedText {
  std::string text;
  FontId font;
  /// Unless the text wraps, its frame is as large as it is.
  Point frame;
  bool wraps = false;
  /// Whether a word that is wider than the frame is broken.
  bool splits_words = false;
  /// Left, centre, right or justified; and top, middle or bottom.
  std::int32_t align_x = 0, align_y = 0;
  float character_spacing = 0, line_spacing = 0, paragraph_spacing = 0;
  /// The point of the frame that lands on the position: from 0 at the top left, row by row, to 8.
  std::int32_t anchor = 0;
  /// Added to that point.
  Point origin;

  void transfer(auto& archive) {
    archive(text, font, frame, wraps, splits_words, align_x, align_y, character_spacing,
            line_spacing, paragraph_spacing, anchor, origin);
  }
};

/// How far across and down a rectangle one of those nine anchors is, each from 0 to 1.
Point anchor_shares(std::int32_t anchor);

/// The size of the frame.
Point measure_framed_text(Painter& painter, const FramedText& text);
/// Text that wraps is cut off at its frame.
void draw_framed_text(Painter& painter, const FramedText& text, const Pose& pose, Rgba colour);

}  // namespace windlass::engine
