#pragma once

#include <string>
#include <vector>

#include "formats/base/id.h"
#include "formats/datawin/media.h"

// Colours are 0xAABBGGRR.
namespace windlass::formats {

struct RoomBackground {
  bool visible = false;
  bool foreground = false;
  BackgroundId background;
  std::int32_t x = 0, y = 0;
  bool tile_x = true, tile_y = true;
  std::int32_t speed_x = 0, speed_y = 0;
  bool stretch = false;

  bool operator==(const RoomBackground&) const = default;
};

struct RoomView {
  bool visible = false;
  std::int32_t x = 0, y = 0, width = 640, height = 480;
  std::int32_t port_x = 0, port_y = 0, port_width = 640, port_height = 480;
  std::int32_t border_x = 32, border_y = 32;
  std::int32_t speed_x = -1, speed_y = -1;
  ObjectId follows;

  bool operator==(const RoomView&) const = default;
};

struct RoomInstance {
  std::int32_t x = 0, y = 0;
  ObjectId object;
  std::int32_t id = 0;
  CodeId creation_code;
  CodeId pre_create_code;
  float scale_x = 1, scale_y = 1;
  float image_speed = 1;
  std::int32_t image_index = 0;
  std::uint32_t colour = 0xFFFFFFFF;
  float rotation = 0;

  bool operator==(const RoomInstance&) const = default;
};

struct RoomTile {
  std::int32_t x = 0, y = 0;
  /// A background, or in Studio 2 a sprite.
  std::int32_t picture = -1;
  std::int32_t left = 0, top = 0, width = 0, height = 0;
  std::int32_t depth = 0;
  std::int32_t id = 0;
  float scale_x = 1, scale_y = 1;
  std::uint32_t colour = 0xFFFFFFFF;

  bool operator==(const RoomTile&) const = default;
};

struct LayerSprite {
  std::string name;
  SpriteId sprite;
  std::int32_t x = 0, y = 0;
  float scale_x = 1, scale_y = 1;
  std::uint32_t colour = 0xFFFFFFFF;
  float speed = 1;
  SpeedUnit speed_unit = SpeedUnit::FramesPerSecond;
  float frame = 0;
  float rotation = 0;

  bool operator==(const LayerSprite&) const = default;
};

struct LayerBackground {
  bool visible = true;
  bool foreground = false;
  SpriteId sprite;
  bool tile_x = false, tile_y = false;
  bool stretch = false;
  std::uint32_t colour = 0xFFFFFFFF;
  float frame = 0;
  float speed = 1;
  SpeedUnit speed_unit = SpeedUnit::FramesPerSecond;

  bool operator==(const LayerBackground&) const = default;
};

struct LayerTileMap {
  BackgroundId tile_set;
  std::int32_t width = 0, height = 0;
  /// Row by row.
  std::vector<std::uint32_t> cells;
  /// The packed cells, from 2024.2 on.
  Origin packed;

  bool operator==(const LayerTileMap&) const = default;
};

struct LayerSequence {
  std::string name;
  SequenceId sequence;
  std::int32_t x = 0, y = 0;
  float scale_x = 1, scale_y = 1;
  std::uint32_t colour = 0xFFFFFFFF;
  float speed = 1;
  SpeedUnit speed_unit = SpeedUnit::FramesPerSecond;
  float frame = 0;
  float rotation = 0;

  bool operator==(const LayerSequence&) const = default;
};

struct LayerParticles {
  std::string name;
  std::int32_t id = 0;
  ParticleAssetId system;
  std::int32_t x = 0, y = 0;
  float scale_x = 1, scale_y = 1;
  std::uint32_t colour = 0xFFFFFFFF;
  float rotation = 0;

  bool operator==(const LayerParticles&) const = default;
};

struct LayerText {
  std::string name;
  std::int32_t x = 0, y = 0;
  FontId font;
  float scale_x = 1, scale_y = 1;
  float rotation = 0;
  std::uint32_t colour = 0xFFFFFFFF;
  float origin_x = 0, origin_y = 0;
  std::string text;
  /// Horizontal in the low byte, vertical in the next.
  std::int32_t alignment = 0;
  float character_spacing = 0, line_spacing = 0, paragraph_spacing = 0;
  float frame_width = 0, frame_height = 0;
  bool wrap = false;
  std::int32_t wrap_mode = 0, origin = 0;

  bool operator==(const LayerText&) const = default;
};

struct LayerEffect {
  struct Property {
    enum class Kind : std::int32_t { Real, Colour, Sampler };

    Kind kind = Kind::Real;
    std::string name;
    std::string value;

    bool operator==(const Property&) const = default;
  };

  bool enabled = true;
  /// Empty for none.
  std::string type;
  std::vector<Property> properties;

  bool operator==(const LayerEffect&) const = default;
};

struct RoomLayer {
  enum class Type : std::uint32_t { Path, Background, Instances, Assets, Tiles, Effect = 6 };

  std::string name;
  std::int32_t id = 0;
  Type type = Type::Instances;
  std::int32_t depth = 0;
  float x = 0, y = 0, speed_x = 0, speed_y = 0;
  bool visible = true;

  /// `type` says which of these count.
  LayerBackground background;
  std::vector<std::int32_t> instance_ids;
  std::vector<RoomTile> tiles;
  std::vector<LayerSprite> sprites;
  LayerTileMap tile_map;
  std::vector<LayerSequence> sequences;
  std::vector<LayerSprite> nine_slices;
  std::vector<LayerParticles> particles;
  std::vector<LayerText> texts;
  LayerEffect effect;

  bool operator==(const RoomLayer&) const = default;
};

struct RoomPhysics {
  bool enabled = false;
  float gravity_x = 0, gravity_y = 10;
  float metres_per_pixel = 0.1F;
  std::int32_t top = 0, left = 0, right = 1024, bottom = 768;

  bool operator==(const RoomPhysics&) const = default;
};

struct Room {
  enum Flags : std::uint32_t { ViewsEnabled = 1, ClearViewports = 2, KeepDisplayBuffer = 4 };

  std::string name;
  std::string caption;
  std::int32_t width = 640, height = 480;
  std::int32_t speed = 30;
  bool persistent = false;
  std::uint32_t colour = 0xFFC0C0C0;
  bool show_colour = true;
  CodeId creation_code;
  std::uint32_t flags = ClearViewports;
  RoomPhysics physics;
  std::vector<RoomBackground> backgrounds;
  std::vector<RoomView> views;
  /// In the order of their creation.
  std::vector<RoomInstance> instances;
  std::vector<RoomTile> tiles;
  std::vector<RoomLayer> layers;
  std::vector<SequenceId> sequences;
  /// Ids of instances, which some rooms list from 2024.13 on.
  std::vector<std::int32_t> creation_order;

  bool operator==(const Room&) const = default;
};

}  // namespace windlass::formats
