#include "tools/media/pictures.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "formats/base/error.h"
#include "formats/image/qoi.h"
#include "tools/media/packing.h"

namespace windlass::tools {
namespace {

using formats::Image;

/// The edge of each picture is repeated this far, so that smoothing takes in no neighbour.
constexpr int picture_border = 2;
constexpr int usual_page_side = 2048;
constexpr std::size_t page_cache_bytes = std::size_t{512} << 20;

void copy_pixel(const Image& from, int from_x, int from_y, Image& to, int x, int y) {
  std::memcpy(&to.pixels[4 * (static_cast<std::size_t>(y) * to.width + x)],
              &from.pixels[4 * (static_cast<std::size_t>(from_y) * from.width + from_x)], 4);
}

/// A picture whose size is a large power of two would double its page for the border's sake.
int border_of(const Image& image) {
  const int side = std::max(image.width, image.height);
  const int room = static_cast<int>(std::bit_ceil(static_cast<unsigned>(side))) - side;
  return side > usual_page_side / 2 && room < 2 * picture_border ? 0 : picture_border;
}

void add_page(formats::GameData& game, const Image& image) {
  if (game.textures.size() >= INT16_MAX) {
    fail("the game would have more than {} texture pages", INT16_MAX);
  }
  formats::TexturePage page{Blob(formats::encode_png(image))};
  page.scaled = game.textures.empty() ? 0 : game.textures[0].scaled;
  page.width = image.width;
  page.height = image.height;
  for (formats::TextureGroup& group : game.texture_groups) {
    if (group.load_type == 0) {
      page.index_in_group = static_cast<std::int32_t>(group.pages.size());
      group.pages.push_back(TextureId::at(game.textures.size()));
      break;
    }
  }
  game.textures.push_back(std::move(page));
}

}  // namespace

Image blank_image(int width, int height) {
  formats::check_image_size(width, height, "a new picture");
  return {width, height, std::vector<std::uint8_t>(std::size_t{4} * width * height)};
}

Image crop_image(const Image& image, int x, int y, int width, int height) {
  Image part = blank_image(width, height);
  for (int row = 0; row < height; ++row) {
    std::memcpy(&part.pixels[std::size_t{4} * row * width],
                &image.pixels[4 * (static_cast<std::size_t>(y + row) * image.width + x)],
                4 * width);
  }
  return part;
}

bool same_picture(const Image& a, const Image& b) {
  return a.width == b.width && a.height == b.height && a.pixels == b.pixels;
}

const Image& PictureStore::page(TextureId id) {
  if (!pages_.contains(id)) {
    if (page_bytes_ > page_cache_bytes) {
      pages_.clear();
      page_bytes_ = 0;
    }
    const std::string name = fmt::format("{}: texture page {}", game_.path, id.value);
    Image image = formats::decode_image(formats::read_texture(game_, id).bytes(), name);
    page_bytes_ += image.pixels.size();
    pages_[id] = std::move(image);
  }
  return pages_[id];
}

Image PictureStore::picture(RegionId region) {
  if (const auto fresh = unpacked_.find(region); fresh != unpacked_.end()) {
    return fresh->second;
  }
  if (!region.within(game_.regions) || !game_.regions[region.index()].page) {
    return blank_image(1, 1);
  }
  const formats::Region& place = game_.regions[region.index()];
  const Image& source = page(place.page);
  Image whole =
      blank_image(std::max<int>(place.full_width, 1), std::max<int>(place.full_height, 1));
  const int width = std::min<int>(place.target_width, whole.width - place.target_x);
  const int height = std::min<int>(place.target_height, whole.height - place.target_y);
  for (int y = 0; y < height; ++y) {
    const int from_y = place.y + y * place.height / place.target_height;
    for (int x = 0; x < width && from_y < source.height; ++x) {
      const int from_x = place.x + x * place.width / place.target_width;
      if (from_x < source.width) {
        copy_pixel(source, from_x, from_y, whole, place.target_x + x, place.target_y + y);
      }
    }
  }
  return whole;
}

RegionId PictureStore::add(formats::GameData& game, Image image) {
  const auto width = static_cast<std::uint16_t>(image.width);
  const auto height = static_cast<std::uint16_t>(image.height);
  const auto id = RegionId::at(game.regions.size());
  game.regions.push_back({0, 0, width, height, 0, 0, width, height, width, height});
  unpacked_[id] = std::move(image);
  return id;
}

void PictureStore::pack(formats::GameData& game) {
  std::vector<RegionId> ids;
  std::vector<Rectangle> sizes;
  for (const auto& [id, image] : unpacked_) {
    ids.push_back(id);
    sizes.push_back({image.width + 2 * border_of(image), image.height + 2 * border_of(image)});
  }
  for (const PackedPage& page : pack_pages(sizes, {usual_page_side, usual_page_side})) {
    Image sheet = blank_image(page.size.width, page.size.height);
    for (const PackedPage::Spot& spot : page.spots) {
      const Image image = std::move(unpacked_.extract(ids[spot.index]).mapped());
      const int border = border_of(image);
      formats::Region& region = game.regions[ids[spot.index].index()];
      region.x = spot.x + border;
      region.y = spot.y + border;
      region.page = TextureId::at(game.textures.size());
      paste_with_border(image, sheet, region.x, region.y, {border, border});
    }
    add_page(game, sheet);
  }
}

}  // namespace windlass::tools
