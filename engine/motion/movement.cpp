#include "engine/motion/movement.h"

#include <algorithm>
#include <cmath>

#include "engine/collision/collisions.h"
#include "engine/game.h"
#include "engine/world/world.h"
#include "vm/gml/library/random.h"

namespace windlass::engine {
namespace {

int pixel_steps(float limit) {
  constexpr float most = 100'000;
  return limit > 0 ? static_cast<int>(std::nearbyint(std::min(limit, most))) : 1000;
}

float on_grid(float coordinate, float grid) {
  return grid > 0 ? std::nearbyint(coordinate / grid) * grid : coordinate;
}

void bounce_off_slope(Game& game, Instance& instance, Obstacles obstacles, bool hit) {
  constexpr float turn = 10;
  const float course = turn * std::nearbyint(instance.velocity.direction / turn);
  // The first free direction on each side tells how the wall lies.
  const auto first_free = [&](float step) {
    float direction = course;
    for (int turns = 1; turns < 36; ++turns) {
      direction += step;
      if (is_free(game, instance,
                  step_from(instance.position(), direction, instance.velocity.speed,
                            game.behaviour.single_precision),
                  obstacles)) {
        break;
      }
      hit = true;
    }
    return direction;
  };
  const float wall = first_free(-turn) + first_free(turn);
  if (hit) {
    instance.velocity.set_direction(180 + wall - course);
  }
}

}  // namespace

std::uint32_t draw_below(Game& game, double limit) {
  const std::uint32_t drawn = game.topic<vm::Random>().next();
  const auto count = static_cast<std::uint32_t>(vm::truncate_to_int64(std::fabs(limit)));
  return count == 0 ? 0 : drawn % count;
}

Point step_from(Point point, float direction, float distance, bool single) {
  const Point way = heading(direction, single);
  return {static_cast<float>(point.x + partial(double{distance} * way.x, single)),
          static_cast<float>(point.y + partial(double{distance} * way.y, single))};
}

float direction_between(Point from, Point to, bool single) {
  Velocity velocity{.single_precision = single};
  velocity.set_components(to.x - from.x, to.y - from.y);
  return velocity.direction;
}

bool is_free(Game& game, Instance& instance, Point position, Obstacles obstacles) {
  Collisions& collisions = game.world().collisions();
  return obstacles.target.is_all() ? collisions.is_free(instance, position, obstacles.solid_only)
                                   : collisions.first_at(instance, position, obstacles.target,
                                                         obstacles.solid_only) == nullptr;
}

void move_to_contact(Game& game, Instance& instance, float direction, float limit,
                     Obstacles obstacles) {
  if (!is_free(game, instance, instance.position(), obstacles)) {
    return;
  }
  for (int steps = pixel_steps(limit); steps > 0; --steps) {
    const Point next =
        step_from(instance.position(), direction, 1, game.behaviour.single_precision);
    if (!is_free(game, instance, next, obstacles)) {
      return;
    }
    instance.move_to(next);
  }
}

void move_outside(Game& game, Instance& instance, float direction, float limit,
                  Obstacles obstacles) {
  for (int steps = pixel_steps(limit);
       steps > 0 && !is_free(game, instance, instance.position(), obstacles); --steps) {
    instance.move_to(step_from(instance.position(), direction, 1, game.behaviour.single_precision));
  }
}

void bounce(Game& game, Instance& instance, bool follow_slopes, Obstacles obstacles) {
  const bool inside = !is_free(game, instance, instance.position(), obstacles);
  if (inside) {
    instance.move_to(instance.previous);
  }
  if (follow_slopes) {
    bounce_off_slope(game, instance, obstacles, inside);
    return;
  }
  const float across = instance.velocity.horizontal;
  const float down = instance.velocity.vertical;
  const auto blocked = [&](float dx, float dy) {
    return !is_free(game, instance, {instance.x() + dx, instance.y() + dy}, obstacles);
  };
  const bool side = blocked(across, 0);
  const bool floor = blocked(0, down);
  const bool corner = blocked(across, down) && !side && !floor;
  if (side || floor || corner) {
    instance.velocity.set_components(side || corner ? -across : across,
                                     floor || corner ? -down : down);
  }
}

void move_to_random_place(Game& game, Instance& instance, float grid_x, float grid_y) {
  const RoomSettings& room = game.world().room;
  Box range{0, 0, static_cast<float>(room.width), static_cast<float>(room.height)};
  if (instance.placement().shape()) {
    const Box box = game.world().collisions().box(instance);
    range = {std::nearbyint(instance.x() - box.left), std::nearbyint(instance.y() - box.top),
             std::nearbyint(range.right + instance.x() - box.right),
             std::nearbyint(range.bottom + instance.y() - box.bottom)};
  }
  const auto pick = [&](float low, float high, float grid) {
    const float chosen = low + draw_below(game, high - low);
    grid = std::nearbyint(grid);
    return grid > 0 ? grid * std::floor(chosen / grid) : chosen;
  };
  for (int attempt = 0; attempt < 100; ++attempt) {
    const Point place{pick(range.left, range.right, grid_x), pick(range.top, range.bottom, grid_y)};
    if (is_free(game, instance, place, Obstacles::solids())) {
      instance.move_to(place);
      return;
    }
  }
}

void snap_to_grid(Instance& instance, float grid_x, float grid_y) {
  instance.move_to({on_grid(instance.x(), grid_x), on_grid(instance.y(), grid_y)});
}

bool is_on_grid(Instance& instance, float grid_x, float grid_y) {
  constexpr float tolerance = 0.001F;
  return std::fabs(instance.x() - on_grid(instance.x(), grid_x)) < tolerance &&
         std::fabs(instance.y() - on_grid(instance.y(), grid_y)) < tolerance;
}

void head_towards(Instance& instance, Point goal, float speed) {
  // Across comes first, which decides the direction that is kept if the goal is here.
  if (instance.velocity.rest_keeps_direction) {
    instance.velocity.set_horizontal(goal.x - instance.x());
  }
  instance.velocity.set_components(goal.x - instance.x(), goal.y - instance.y());
  instance.velocity.set_speed(speed);
}

}  // namespace windlass::engine
