#pragma once

#include <string>
#include <vector>

#include "formats/datawin/common.h"
#include "formats/datawin/curve.h"
#include "formats/datawin/sequence.h"

// What only Studio 2 and later have.
namespace windlass::formats {

struct ParticleRange {
  float least = 0, most = 0, increase = 0, wiggle = 0;

  bool operator==(const ParticleRange&) const = default;
};

/// An emitter of a particle asset, with the type of particle that it makes.
struct EmitterAsset {
  std::string name;
  bool enabled = true;
  /// 0 streams and 1 bursts.
  std::int32_t mode = 0;
  float count = 0;
  bool count_is_relative = false;
  float delay_least = 0, delay_most = 0;
  std::int32_t delay_unit = 0;
  float interval_least = 0, interval_most = 0;
  std::int32_t interval_unit = 0;
  std::int32_t distribution = 0, shape = 0;
  float x = 0, y = 0, width = 0, height = 0, rotation = 0;

  SpriteId sprite;
  std::int32_t particle_shape = 0;
  float frame = 0;
  bool animate = false, stretch = false, random_frame = false;
  std::uint32_t start_colour = 0, middle_colour = 0, end_colour = 0;
  bool additive = false;
  float life_least = 0, life_most = 0;
  float scale_x = 1, scale_y = 1;
  ParticleRange size_x, size_y, speed, direction, orientation;
  float gravity = 0, gravity_direction = 0;
  bool orientation_is_relative = false;
  EmitterAssetId on_death, on_step;
  std::int32_t on_death_count = 0, on_step_count = 0;

  bool operator==(const EmitterAsset&) const = default;
};

struct ParticleAsset {
  std::string name;
  std::int32_t origin_x = 0, origin_y = 0;
  /// 0 draws the oldest first.
  std::int32_t draw_order = 0;
  bool global_space = false;
  std::vector<EmitterAssetId> emitters;

  bool operator==(const ParticleAsset&) const = default;
};

struct TextureGroup {
  std::string name;
  /// Where its pages are, if they are in files of their own.
  std::string folder;
  std::string extension;
  std::int32_t load_type = 0;
  std::vector<TextureId> pages;
  std::vector<SpriteId> sprites, spine_sprites;
  std::vector<FontId> fonts;
  std::vector<BackgroundId> tile_sets;

  bool operator==(const TextureGroup&) const = default;
};

struct AssetTags {
  /// The kind of asset in the top byte, and its index below.
  std::int32_t asset = 0;
  std::vector<std::string> tags;

  bool operator==(const AssetTags&) const = default;
};

/// A picture that the runner itself uses, such as a particle's shape.
struct EmbeddedImage {
  std::string name;
  RegionId region;

  bool operator==(const EmbeddedImage&) const = default;
};

}  // namespace windlass::formats
