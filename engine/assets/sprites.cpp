#include "engine/assets/sprites.h"

#include "engine/assets/media_transfer.h"
#include "engine/gpu/renderer.h"
#include "formats/datawin/game_data.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

formats::Region whole_page(std::size_t slot, int width, int height) {
  formats::Region region;
  region.width = region.target_width = region.full_width = static_cast<std::uint16_t>(width);
  region.height = region.target_height = region.full_height = static_cast<std::uint16_t>(height);
  region.page = TextureId::at(Regions::first_added + slot);
  return region;
}

}  // namespace

Sprites::Sprites(vm::Host& host) : AssetTopic(host, &formats::GameData::sprites) {}

void Sprites::transfer(vm::Archive& archive) { transfer_changes(archive); }

Backgrounds::Backgrounds(vm::Host& host) : AssetTopic(host, &formats::GameData::backgrounds) {}

void Backgrounds::transfer(vm::Archive& archive) { transfer_changes(archive); }

Regions::Regions(vm::Host& host) : originals_(&host.data().regions) {}

void Regions::data_changed(const formats::GameData& /*before*/, const formats::GameData& now) {
  rebase(now.regions);
}

const Regions::Added* Regions::find_added(RegionId id) const {
  const std::size_t slot = id.index() - first_added;
  return slot < added_.size() && added_[slot] ? &*added_[slot] : nullptr;
}

RegionId Regions::add(int width, int height, Blob pixels) {
  while (first_gap_ < added_.size() && added_[first_gap_]) {
    ++first_gap_;
  }
  added_.resize(std::max(added_.size(), first_gap_ + 1));
  added_[first_gap_] = Added{whole_page(first_gap_, width, height), std::move(pixels)};
  return RegionId::at(first_added + first_gap_);
}

void Regions::remove(RegionId id) {
  if (find_added(id) != nullptr) {
    added_[id.index() - first_added].reset();
    first_gap_ = std::min(first_gap_, id.index() - first_added);
  }
}

void Regions::transfer(vm::Archive& archive) {
  added_.resize(archive.count(added_.size()));
  first_gap_ = 0;
  for (std::size_t slot = 0; slot < added_.size(); ++slot) {
    Added picture = added_[slot].value_or(Added{});
    archive(picture.region.width, picture.region.height, picture.pixels);
    const int width = picture.region.width;
    const int height = picture.region.height;
    if (picture.pixels.size() != std::size_t{4} * width * height ||
        std::max(width, height) > GpuTexture::max_side) {
      archive.reject("a picture of the wrong size");
    }
    picture.region = whole_page(slot, width, height);
    added_[slot] = picture.pixels.empty() ? std::nullopt : std::optional(std::move(picture));
  }
}

bool has_timing(const formats::Sprite& sprite) { return sprite.timing.has_value(); }

RegionId frame_of(const formats::Sprite& sprite, double image_index) {
  const auto count = static_cast<std::int32_t>(sprite.frames.size());
  if (count <= 1) {
    return count == 0 ? RegionId() : sprite.frames[0];
  }
  const std::int32_t frame = vm::truncate_to_int32(image_index) % count;
  return sprite.frames[frame < 0 ? frame + count : frame];
}

}  // namespace windlass::engine
