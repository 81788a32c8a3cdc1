#pragma once

#include <optional>
#include <span>

#include "formats/datawin/game_data.h"
#include "formats/image/image.h"

namespace windlass::tools {

/// The shapes that the IDE offers. In a data file an ellipse and a diamond are precise masks.
enum class Outline { Precise, Box, Ellipse, Diamond, RotatedBox };

formats::MaskShape shape_of(Outline outline);

struct MaskRule {
  /// With none, it follows from the sprite's shape.
  std::optional<Outline> outline;
  /// A pixel is solid if its alpha is above this.
  int alpha_tolerance = 0;
};

/// The smallest box around the solid pixels of all frames.
formats::PixelBox box_around(std::span<const formats::Image> frames, int alpha_tolerance = 0);

/// One collision mask, within the sprite's box, laid out over its `mask_area`.
Blob make_mask(const formats::Sprite& sprite, std::span<const formats::Image> frames,
               const MaskRule& rule = {});

}  // namespace windlass::tools
