#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {

void transfer_tpag(Codec& codec, GameData& game) {
  codec.list(game.regions, [](Codec& c, Region& region) {
    auto page = static_cast<std::int16_t>(region.page.value);
    c(region.x, region.y, region.width, region.height, region.target_x, region.target_y,
      region.target_width, region.target_height, region.full_width, region.full_height, page);
    region.page = TextureId(page);
  });
}

void transfer_embi(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.array(game.embedded_images, 8,
              [](Codec& c, EmbeddedImage& image) { c(image.name, image.region); });
}

}  // namespace windlass::formats
