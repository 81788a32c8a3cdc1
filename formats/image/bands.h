#pragma once

#include <functional>

#include "formats/image/image.h"

namespace windlass::formats {

/// Some whole rows of a picture.
struct Band {
  const Image& rows;
  int top = 0;
  int picture_height = 0;
};

/// As `decode_image`, but hands the picture over from the top, so that a large PNG is never in
/// memory all at once. It may go back and begin again.
void decode_in_bands(Bytes bytes, std::string_view name,
                     const std::function<void(const Band&)>& take);

}  // namespace windlass::formats
