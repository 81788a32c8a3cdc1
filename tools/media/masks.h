#pragma once

#include <span>

#include "formats/datawin/game_data.h"
#include "formats/image/image.h"

namespace windlass::tools {

/// The smallest box around the pixels of all frames that are not transparent.
formats::PixelBox box_around(std::span<const formats::Image> frames);

/// One collision mask, of the sprite's shape and within its box, laid out over its `mask_area`.
Blob make_mask(const formats::Sprite& sprite, std::span<const formats::Image> frames);

}  // namespace windlass::tools
