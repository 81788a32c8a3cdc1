#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

constexpr std::uint32_t image_alignment = 128;

void transfer_texture_group(Codec& codec, TextureGroup& group) {
  codec(group.name);
  if (codec.version().at_least(2022, 9)) {
    codec(group.folder, group.extension, group.load_type);
  }
  const bool lists_spine = !codec.version().mainline_at_least(2023, 1);
  const Codec::Link pages = codec.link();
  const Codec::Link sprites = codec.link();
  const Codec::Link spine_sprites = lists_spine ? codec.link() : Codec::Link();
  const Codec::Link fonts = codec.link();
  const Codec::Link tile_sets = codec.link();
  codec.enter(pages);
  codec.array(group.pages);
  codec.enter(sprites);
  codec.array(group.sprites);
  if (lists_spine) {
    codec.enter(spine_sprites);
    codec.array(group.spine_sprites);
  }
  codec.enter(fonts);
  codec.array(group.fonts);
  codec.enter(tile_sets);
  codec.array(group.tile_sets);
}

}  // namespace

void transfer_txtr(Codec& codec, GameData& game) {
  const Version& version = codec.version();
  std::vector<Codec::Link> images;
  std::vector<std::uint32_t> sizes;
  codec.list(game.textures, [&](Codec& c, TexturePage& page) {
    std::uint32_t size = page.image.empty() ? page.external_size : page.image.size();
    c(page.scaled);
    if (version.at_least(2, 0, 6)) {
      c(page.mip_levels);
    }
    if (version.at_least(2022, 3)) {
      c(size);
    }
    if (version.at_least(2022, 9)) {
      c(page.width, page.height, page.index_in_group);
    }
    images.push_back(c.link());
    sizes.push_back(size);
  });
  for (std::size_t i = 0; i < images.size(); ++i) {
    TexturePage& page = game.textures[i];
    if (codec.reading() ? images[i].value == 0 : page.image.empty()) {
      page.external_size = sizes[i];
      continue;
    }
    codec.enter(images[i], image_alignment);
    // Where no size is stored, an image reaches to the next one.
    codec.blob(page.image,
               sizes[i] != 0 ? sizes[i] : codec.next_target(images, i) - images[i].value);
  }
  if (!codec.reading()) {
    codec.align(4);
  }
}

void transfer_tgin(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.texture_groups, transfer_texture_group);
}

}  // namespace windlass::formats
