#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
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

/// A frame in the 8-8-4 palette: a byte a pixel, with three bits of red, three of green and two of
/// blue.
struct PaletteFrame {
  Blob colours;
  int delay = 0;
};

/// Ignores the alpha. Dithering renders the colours between the palette's as a pattern.
Blob reduce_colours(const Image& image, bool dither);

/// An animation that loops for ever.
std::vector<std::uint8_t> encode_gif(int width, int height, std::span<const PaletteFrame> frames);

}  // namespace windlass::formats
