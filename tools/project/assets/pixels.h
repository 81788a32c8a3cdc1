#pragma once

#include "formats/image/image.h"
#include "tools/project/model/project.h"

namespace windlass::tools::project {

/// A chequered picture that nobody takes for the real one.
formats::Image placeholder_picture(int width, int height);

/// Bleeds the edges and premultiplies, if the packing asks for that.
void treat_pixels(formats::Image& image, const Packing& packing);

/// The tiles of a picture in the rows that `tiles` has, each within a border that repeats its edge.
formats::Image lay_out_tiles(const formats::Image& picture, const BackgroundSource& source,
                             const formats::TileSet& tiles);

}  // namespace windlass::tools::project
