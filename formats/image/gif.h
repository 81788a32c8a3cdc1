#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "formats/image/image.h"

namespace windlass::formats {

struct GifFrame {
  /// The whole picture as it looks at this point of the animation.
  Image image;
  /// How long it is shown, in hundredths of a second.
  int delay = 0;
};

bool is_gif(Bytes bytes);

/// Gives at least one frame, or throws an Error. Of a file that is cut off it gives the frames
/// that are whole, as browsers do. `name` is for errors.
std::vector<GifFrame> decode_gif(Bytes bytes, std::string_view name,
                                 std::size_t most_frames = SIZE_MAX);

}  // namespace windlass::formats
