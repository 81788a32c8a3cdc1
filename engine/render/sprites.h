#pragma once

#include "engine/render/asset_table.h"
#include "formats/datawin/media.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// `find(id)` gives a sprite, or null.
class Sprites : public vm::Topic, public AssetTable<SpriteId, formats::Sprite> {
 public:
  explicit Sprites(vm::Host& host);
  void transfer(vm::Archive& archive) override;
};

/// Backgrounds and tile sets. A background's size is the full size of its region.
class Backgrounds : public vm::Topic, public AssetTable<BackgroundId, formats::Background> {
 public:
  explicit Backgrounds(vm::Host& host);
  void transfer(vm::Archive& archive) override;
};

/// The pictures on the texture pages.
class Regions : public vm::Topic, public AssetTable<RegionId, formats::Region> {
 public:
  explicit Regions(vm::Host& host);
  void transfer(vm::Archive& archive) override;
};

/// The frame that an `image_index` shows. None if the sprite has no frames.
RegionId frame_of(const formats::Sprite& sprite, double image_index);

}  // namespace windlass::engine
