#pragma once

#include <string>

#include "formats/datawin/media.h"
#include "formats/image/image.h"

namespace windlass::tools {

/// A mask as a picture of the sprite's `mask_area`: white where it collides, and black elsewhere.
/// Empty if the mask does not fit that area.
formats::Image mask_picture(const formats::Sprite& sprite, const Blob& mask);

/// The picture is as large as that area or as the sprite. Errors begin with `file`.
Blob mask_from_picture(const formats::Sprite& sprite, const formats::Image& picture,
                       const std::string& file);

}  // namespace windlass::tools
