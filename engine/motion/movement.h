#pragma once

#include "engine/world/heading.h"
#include "engine/world/roster.h"

// Moving an instance with regard to what is in its way.
namespace windlass::engine {

class Game;

/// What stops an instance.
struct Obstacles {
  Target target{Target::all};
  bool solid_only = true;

  static Obstacles solids() { return {}; }
  static Obstacles everything() { return {.solid_only = false}; }
  static Obstacles solids_unless(bool all) { return {.solid_only = !all}; }
  static Obstacles of(Target target) { return {target, false}; }
};

/// A whole random number from 0, drawn as the runner does for its own choices.
std::uint32_t draw_below(Game& game, double limit);

/// The point that lies `distance` away in a direction. For `single`, see heading.h.
Point step_from(Point point, float direction, float distance, bool single = false);
/// From 0 up to 360.
float direction_between(Point from, Point to, bool single = false);

bool is_free(Game& game, Instance& instance, Point position, Obstacles obstacles);

/// A pixel at a time, up to the last free place. A limit of 0 or less is 1000 pixels.
void move_to_contact(Game& game, Instance& instance, float direction, float limit,
                     Obstacles obstacles);
/// Likewise, up to the first free place.
void move_outside(Game& game, Instance& instance, float direction, float limit,
                  Obstacles obstacles);
/// `follow_slopes` feels for the angle of the wall.
void bounce(Game& game, Instance& instance, bool follow_slopes, Obstacles obstacles);
void move_to_random_place(Game& game, Instance& instance, float grid_x, float grid_y);
void snap_to_grid(Instance& instance, float grid_x, float grid_y);
bool is_on_grid(Instance& instance, float grid_x, float grid_y);
void head_towards(Instance& instance, Point goal, float speed);

}  // namespace windlass::engine
