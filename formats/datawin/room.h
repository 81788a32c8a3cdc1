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
};

struct RoomView {
  bool visible = false;
  std::int32_t x = 0, y = 0, width = 640, height = 480;
  std::int32_t port_x = 0, port_y = 0, port_width = 640, port_height = 480;
  std::int32_t border_x = 32, border_y = 32;
  std::int32_t speed_x = -1, speed_y = -1;
  ObjectId follows;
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
};

struct LayerTileMap {
  BackgroundId tile_set;
  std::int32_t width = 0, height = 0;
  /// Row by row.
  std::vector<std::uint32_t> cells;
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
};

struct RoomPhysics {
  bool enabled = false;
  float gravity_x = 0, gravity_y = 10;
  float metres_per_pixel = 0.1F;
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
};

}  // namespace windlass::formats
