#pragma once

#include <set>
#include <string>
#include <vector>

#include "engine/draw/painter.h"
#include "formats/datawin/room.h"
#include "formats/image/image.h"

namespace windlass::engine {

class Game;

/// The parts of a room that can be shown or hidden, nearest first: its layers, or in Studio 1 its
/// foregrounds, instances, tiles of each depth, and backgrounds.
std::vector<std::string> room_parts(const formats::Room& room);
inline constexpr std::string_view classic_instances_part = "Instances";
std::string classic_tiles_part(std::int32_t depth);

/// Draws a room as it is defined, with no script run. It takes over the scenery of a game, which
/// therefore must not have been started.
class RoomPicture {
 public:
  explicit RoomPicture(Game& game);
  ~RoomPicture();
  RoomPicture(const RoomPicture&) = delete;
  RoomPicture& operator=(const RoomPicture&) = delete;

  /// To be called again whenever anything but the room's instances has changed.
  void load(RoomId id, const formats::Room& room);
  /// Draws an area of the loaded room at a size in pixels. The texture lasts until the next call.
  GpuTexture& draw(const formats::Room& room, Rect area, int width, int height);
  /// All of the loaded room, a pixel to a unit. Throws an Error if no picture can be that large.
  formats::Image whole(const formats::Room& room);

  /// By the names of `room_parts`.
  std::set<std::string> hidden;
  /// Draws the instances of objects that are not visible, half transparent.
  bool shows_invisible = false;

 private:
  void paint_layered(const formats::Room& room);
  void paint_classic(const formats::Room& room);
  void paint_instance(const formats::RoomInstance& instance);

  Game& game_;
  Painter& painter_;
  SurfaceId surface_;
};

}  // namespace windlass::engine
