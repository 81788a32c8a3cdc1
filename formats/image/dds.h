#pragma once

#include <string_view>

#include "formats/image/image.h"

namespace windlass::formats {

bool is_dds(Bytes bytes);

/// The first image of a DirectDraw Surface file: BC1 to BC5 (which include DXT1, 3 and 5), or plain
/// pixels of up to 32 bits. Throws an Error that names any other format.
Image decode_dds(Bytes bytes, std::string_view name);

}  // namespace windlass::formats
