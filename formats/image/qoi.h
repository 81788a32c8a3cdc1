#pragma once

#include "formats/image/image.h"

// GameMaker's texture formats: an early draft of QOI, alone or inside bzip2.
namespace windlass::formats {

bool is_qoi(Bytes bytes);
Image decode_qoi(Bytes bytes, std::string_view name);

/// Refuses a size that is past the limits.
void check_image_size(int width, int height, std::string_view name);

}  // namespace windlass::formats
