#include "engine/draw/pages.h"

#include <algorithm>
#include <bit>

#include "engine/draw/painter.h"
#include "engine/game.h"
#include "engine/gpu/images.h"
#include "engine/system/debug_views.h"
#include "engine/system/platform.h"
#include "formats/base/error.h"
#include "formats/base/os.h"
#include "formats/datawin/game_data.h"
#include "formats/datawin/source_file.h"
#include "formats/image/bands.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

std::optional<Point> size_in_header(Bytes file) {
  constexpr std::size_t header_size = 24;
  if (file.size() < header_size) {
    return std::nullopt;
  }
  const std::string_view magic = as_text(file.first(4));
  const auto number = [&](std::size_t high, std::size_t low) {
    return static_cast<float>(std::max(1, file[high] << 8 | file[low]));
  };
  if (magic == "\x89PNG") {
    return Point{number(18, 19), number(22, 23)};
  }
  if (magic == "fioq" || magic == "2zoq") {
    return Point{number(5, 4), number(7, 6)};
  }
  if (magic == "DDS ") {
    return Point{number(17, 16), number(13, 12)};
  }
  return std::nullopt;
}

}  // namespace

Pages::Pages(vm::Host& host)
    : host_(host),
      renderer_(static_cast<Game&>(host).platform.renderer()),
      regions_(host.topic<Regions>()),
      originals_(host.data().textures.size()) {}

Pages::Page* Pages::find(TextureId page) {
  if (page.within(originals_)) {
    return &originals_[page.index()];
  }
  if (regions_.find_added(RegionId(page.value)) == nullptr) {
    return nullptr;
  }
  const std::size_t slot = page.index() - Regions::first_added;
  added_.resize(std::max(added_.size(), slot + 1));
  return &added_[slot];
}

Blob Pages::encoded(TextureId page) {
  try {
    return formats::read_texture(host_.data(), page);
  } catch (const Error& error) {
    host_.warn_once(error.what());
    return {};
  }
}

std::string Pages::name_of(TextureId page) const {
  const std::string& file = host_.data().textures[page.index()].external_file;
  return fmt::format("{}: texture page {}", file.empty() ? host_.data().path : file, page.value);
}

formats::Image Pages::decode(TextureId page) {
  if (const Regions::Added* added = regions_.find_added(RegionId(page.value))) {
    const Bytes pixels = added->pixels.bytes();
    return {added->region.width, added->region.height, {pixels.begin(), pixels.end()}};
  }
  if (!page.within(originals_)) {
    return {};
  }
  try {
    return formats::decode_image(encoded(page).bytes(), name_of(page));
  } catch (const Error& error) {
    host_.warn_once(error.what());
    return {};
  }
}

// Texture coordinates are fractions of a page, so a smaller one is drawn alike, with less detail.
std::unique_ptr<GpuTexture> Pages::upload_whole(TextureId page) {
  formats::Image image = decode(page);
  if (image.pixels.empty()) {
    return nullptr;
  }
  if (const PixelRect padded = to_pixels({0, 0, size(page).x, size(page).y});
      padded.width != image.width || padded.height != image.height) {
    image = crop(image, padded);
  }
  for (int times = page.within(originals_) ? reduction : 1; times > 1; times /= 2) {
    image = halve(image);
  }
  while (std::max(image.width, image.height) > renderer_.max_texture_side()) {
    host_.warn_once(
        fmt::format("pictures of more than {} pixels a side are drawn with less detail, since that "
                    "is the limit of the graphics card",
                    renderer_.max_texture_side()));
    image = halve(image);
  }
  std::unique_ptr<GpuTexture> texture = renderer_.make_texture(image.width, image.height);
  texture->write(image);
  return texture;
}

std::unique_ptr<GpuTexture> Pages::upload(TextureId page) {
  if (page.within(originals_) && host_.topic<DebugViews>().tells_of_textures) {
    host_.warn(fmt::format("loading {}, of {} by {}", name_of(page), size(page).x, size(page).y));
  }
  const bool fits = std::max(size(page).x, size(page).y) <= float(renderer_.max_texture_side());
  if (!page.within(originals_) || !fits || reduction > 1) {
    return upload_whole(page);
  }
  std::unique_ptr<GpuTexture> texture;
  const Blob file = encoded(page);
  try {
    formats::decode_in_bands(file.bytes(), name_of(page), [&](const formats::Band& band) {
      if (band.top == 0) {
        texture = renderer_.make_texture(band.rows.width, band.picture_height);
      }
      texture->write_rows(band.rows, band.top);
      // So that the encoded page is never in memory whole, beside the decoded one.
      os::release_mapped(file.bytes());
    });
  } catch (const Error& error) {
    host_.warn_once(error.what());
    texture.reset();
  }
  // A new page is when memory peaks, so the code and records that were read till now make way.
  if (const auto& source = host_.data().source) {
    os::release_mapped(source->bytes.bytes());
  }
  return texture;
}

Point Pages::size(TextureId page) {
  Page* found = find(page);
  if (found == nullptr) {
    return {1, 1};
  }
  if (found->size.x != 0) {
    return found->size;
  }
  if (const Regions::Added* added = regions_.find_added(RegionId(page.value))) {
    // From Studio 2 the page of an added picture has sides that are powers of two.
    const auto side = [&](unsigned pixels) {
      return float(host_.behaviour.studio2_drawing ? std::bit_ceil(pixels) : pixels);
    };
    found->size = {side(added->region.width), side(added->region.height)};
  } else if (const std::optional<Point> stated = size_in_header(encoded(page).bytes())) {
    found->size = *stated;
  } else {
    const formats::Image image = decode(page);
    found->size = {float(std::max(1, image.width)), float(std::max(1, image.height))};
  }
  return found->size;
}

GpuTexture* Pages::texture(TextureId page) {
  Page* found = find(page);
  if (found == nullptr) {
    return nullptr;
  }
  if (!found->texture && !found->broken) {
    found->texture = upload(page);
    found->broken = !found->texture;
  }
  return found->texture.get();
}

formats::Image Pages::image_of(RegionId id) {
  const formats::Region* region = regions_.find(id);
  if (region == nullptr) {
    return {};
  }
  if (regions_.find_added(id) != nullptr) {
    return decode(region->page);
  }
  check_picture_size(
      std::max<int>({1, region->width, region->target_width, region->full_width}),
      std::max<int>({1, region->height, region->target_height, region->full_height}));
  if (decoded_id_ != region->page) {
    decoded_ = decode(region->page);
    decoded_id_ = region->page;
  }
  const formats::Image part = crop(decoded_, {region->x, region->y, region->width, region->height});
  formats::Image image = blank_image(region->full_width, region->full_height);
  paste(image, rescale(part, region->target_width, region->target_height), region->target_x,
        region->target_y);
  return image;
}

void Pages::unload(TextureId page) {
  if (Page* found = find(page)) {
    *found = {};
  }
}

void Pages::unload_all() {
  originals_.clear();
  originals_.resize(host_.data().textures.size());
  added_.clear();
  decoded_id_ = {};
  decoded_ = {};
}

void Pages::transfer(vm::Archive& archive) {
  if (archive.version() >= 2) {
    archive(reduction);
  }
  if (archive.loading()) {
    added_.clear();
  }
}

RegionId add_picture(Painter& painter, formats::Image image) {
  if (image.pixels.empty()) {
    return {};
  }
  check_picture_size(image.width, image.height);
  return painter.regions.add(image.width, image.height, Blob(std::move(image.pixels)));
}

void remove_picture(Painter& painter, RegionId region) {
  if (painter.regions.find_added(region) != nullptr) {
    painter.flush();
    painter.pages.unload(TextureId(region.value));
    painter.regions.remove(region);
  }
}

RegionId share_picture(Painter& painter, RegionId region) {
  const Regions::Added* added = painter.regions.find_added(region);
  return added == nullptr
             ? region
             : painter.regions.add(added->region.width, added->region.height, added->pixels);
}

}  // namespace windlass::engine
