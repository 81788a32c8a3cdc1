#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/geometry.h"
#include "formats/base/id.h"

namespace windlass::formats {
struct RoomInstance;
}

namespace windlass::engine {

class Collisions;
class Fonts;
class GpuTexture;
class Instance;

/// What a lower subsystem has to tell or ask a higher one, whose headers it may not include. The
/// frame, which is above them all, implements it and so decides who hears first.
class Subsystems {
 public:
  virtual ~Subsystems() = default;

  // From the world.

  /// `world.room` has been set, and its instances do not exist yet. `kept` is for a persistent room
  /// that was left before.
  virtual void enter_room(bool kept) = 0;
  /// After Room End. `keep` is for a persistent room.
  virtual void leave_room(bool keep) = 0;
  /// The game restarts.
  virtual void forget_kept_rooms() = 0;
  /// An instance has come into the room, and may need a layer.
  virtual void place_on_layer(Instance& instance) = 0;
  /// The instances of UI layers, which the first room makes with its own.
  virtual std::vector<formats::RoomInstance> take_ui_instances() = 0;
  /// The asynchronous System event, which sequences have too, is about to run for instances.
  virtual void on_system_event() = 0;
  /// An instance's depth has been assigned.
  virtual void follow_depth(Instance& instance) = 0;
  /// An instance has come into the room or changed its object, and may need a physics body.
  virtual void give_body(Instance& instance) = 0;
  /// Only in a game with layers. `woken` have just come back from being deactivated.
  virtual void end_phase(std::span<Instance* const> woken) = 0;
  /// An instance that was drawn by its depth is gone from the room.
  virtual void leave_depth(Instance& instance) = 0;
  virtual Collisions& collisions() = 0;
  /// Nothing for an instance with no sprite or mask.
  virtual std::optional<Box> collision_box(Instance& instance) = 0;

  // From collisions.

  /// Whether `test` holds for the box of any filled cell of a tile map within an area.
  virtual bool any_filled_cell(std::int32_t tile_map, Box area,
                               const std::function<bool(Box)>& test) = 0;

  // From drawing.

  virtual Fonts& fonts() = 0;
  /// Null unless the font draws its own glyphs.
  virtual GpuTexture* font_texture(FontId font) = 0;
};

}  // namespace windlass::engine
