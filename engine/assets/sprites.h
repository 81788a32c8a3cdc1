#pragma once

#include "engine/assets/asset_table.h"
#include "formats/datawin/media.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// `find(id)` gives a sprite, or null.
class Sprites : public AssetTopic<SpriteId, formats::Sprite> {
 public:
  explicit Sprites(vm::Host& host);
  void transfer(vm::Archive& archive) override;
};

/// Backgrounds and tile sets. A background's size is the full size of its region.
class Backgrounds : public AssetTopic<BackgroundId, formats::Background> {
 public:
  explicit Backgrounds(vm::Host& host);
  void transfer(vm::Archive& archive) override;
};

/// The pictures on the game's texture pages, and those that were added at run time. Each of the
/// latter is a page of its own, with the same index, and belongs to one asset.
class Regions : public vm::Topic {
 public:
  /// Far above the game's own, whose number a mod can change.
  static constexpr std::int32_t first_added = 1 << 24;

  struct Added {
    formats::Region region;
    /// As in an Image.
    Blob pixels;
  };

  explicit Regions(vm::Host& host);

  const formats::Region* find(RegionId id) const {
    if (id.within(*originals_)) {
      return &(*originals_)[id.index()];
    }
    const Added* added = find_added(id);
    return added != nullptr ? &added->region : nullptr;
  }
  const Added* find_added(RegionId id) const;
  RegionId add(int width, int height, Blob pixels);
  void remove(RegionId id);
  void rebase(const std::vector<formats::Region>& originals) { originals_ = &originals; }
  void data_changed(const formats::GameData& before, const formats::GameData& now) override;
  void transfer(vm::Archive& archive) override;

 private:
  const std::vector<formats::Region>* originals_;
  std::vector<std::optional<Added>> added_;
  std::size_t first_gap_ = 0;
};

/// Whether the sprite has the track of frames that GameMaker gives each of its own from 2.3.
bool has_timing(const formats::Sprite& sprite);

/// The frame that an `image_index` shows. None if the sprite has no frames.
RegionId frame_of(const formats::Sprite& sprite, double image_index);

}  // namespace windlass::engine
