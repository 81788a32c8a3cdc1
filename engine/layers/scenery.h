#pragma once

#include <optional>
#include <span>

#include "engine/geometry.h"
#include "formats/base/id.h"

// What the rest of the engine asks of a room's views, backgrounds, tiles and layers.
namespace windlass::engine {

class Game;
class Instance;

inline constexpr int view_count = 8;

/// Puts an instance on its layer: the one that the room's definition gives its id, else the one it
/// had in the last room, else one at its depth. Does nothing in a game without layers.
void place_on_layer(Game& game, Instance& instance);
/// Moves an instance whose depth was assigned to a layer of that depth.
void follow_depth(Game& game, Instance& instance);
/// Between the phases of a frame: see Scenery::settle.
void settle_layers(Game& game, std::span<Instance* const> woken);
/// For an instance that is gone from the room.
void leave_depth(Game& game, Instance& instance);

/// Before Begin Step: scrolls layers and animates what is on them.
void advance_layers(Game& game);
/// After End Step: runs the cameras' scripts, or lets them follow their targets.
void update_cameras(Game& game);

/// The part of the room that a view shows, if views are on and this one is visible.
std::optional<Box> view_area(Game& game, int view);
/// Where in the room a point of the window is, as `mouse_x` and `mouse_y` give it.
Point window_to_room(Game& game, Point point);
/// The same through one view, whether or not the point is in its port.
Point window_to_view(Game& game, int view, Point point);

}  // namespace windlass::engine
