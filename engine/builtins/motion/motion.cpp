#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "engine/collision/collisions.h"
#include "engine/motion/movement.h"

namespace windlass::engine {
namespace {

void move_wrap(World& world, Instance& self, bool across, bool down, float margin) {
  const auto wrapped = [&](float coordinate, std::int32_t side) {
    const float span = static_cast<float>(side) + 2 * margin;
    coordinate += coordinate < -margin ? span : 0;
    return coordinate > static_cast<float>(side) + margin ? coordinate - span : coordinate;
  };
  self.move_to({across ? wrapped(self.x(), world.room.width) : self.x(),
                down ? wrapped(self.y(), world.room.height) : self.y()});
}

/// Moves an instance in short steps, and slides it along what it meets.
class Slide {
 public:
  Slide(vm::Context& context, const vm::Value& targets, Point reach)
      : context_(context),
        self_(self_instance(context)),
        targets_(targets),
        reach_(reach),
        start_(self_.position()) {}

  /// `aside` is the way to try when blocked; with none, both ways across the motion are tried.
  std::vector<vm::Value> run(Point motion, int steps, Point aside) {
    float left = distance_between({}, motion);
    if (!(left > 0) || obstacle_at(start_) != Target::noone) {
      return {};
    }
    const Point ahead{motion.x / left, motion.y / left};
    std::vector<Point> sides{{ahead.y, -ahead.x}, {-ahead.y, ahead.x}};
    if (const float length = distance_between({}, aside); length > 0) {
      sides = {{aside.x / length, aside.y / length}};
    }
    const float stride = left / static_cast<float>(steps);
    for (int step = 0; step < steps && left > 0; ++step) {
      const float length = std::min(stride, left);
      const int used = try_move(ahead, length) ? 1 : slip(ahead, sides, length, steps - step);
      if (used == 0) {
        break;
      }
      left -= length * static_cast<float>(used);
    }
    return {hit_.begin(), hit_.end()};
  }

 private:
  /// Gives how many steps' worth it had to go sideways, or 0.
  int slip(Point ahead, const std::vector<Point>& sides, float length, int most) {
    for (int width = 1; width <= most; ++width) {
      for (const Point side : sides) {
        const auto lean = static_cast<float>(width);
        if (try_move({ahead.x + lean * side.x, ahead.y + lean * side.y},
                     length / std::numbers::sqrt2_v<float>)) {
          return width;
        }
      }
    }
    return 0;
  }

  bool try_move(Point way, float length) {
    const auto limited = [](float value, float from, float reach) {
      return reach >= 0 ? std::max(from - reach, std::min(value, from + reach)) : value;
    };
    const Point to{limited(self_.x() + way.x * length, start_.x, reach_.x),
                   limited(self_.y() + way.y * length, start_.y, reach_.y)};
    const std::int32_t obstacle = obstacle_at(to);
    if (obstacle == Target::noone) {
      self_.move_to(to);
    } else if (std::find(hit_.begin(), hit_.end(), obstacle) == hit_.end()) {
      hit_.push_back(obstacle);
    }
    return obstacle == Target::noone;
  }

  std::int32_t obstacle_at(Point place) {
    return call_builtin(context_, "instance_place", {place.x, place.y, targets_}).to_int32();
  }

  vm::Context& context_;
  Instance& self_;
  const vm::Value& targets_;
  Point reach_;
  Point start_;
  std::vector<std::int32_t> hit_;
};

vm::Value move_and_collide(vm::Context& context, float dx, float dy, const vm::Value& targets,
                           std::optional<int> steps, std::optional<float> aside_x,
                           std::optional<float> aside_y, std::optional<float> reach_x,
                           std::optional<float> reach_y) {
  constexpr int most_steps = 1000;
  if (steps.value_or(1) < 1 || (targets.is_number() && targets.to_int32() == Target::noone)) {
    return vm::Value::array({});
  }
  Slide slide(context, targets, {reach_x.value_or(-1), reach_y.value_or(-1)});
  return vm::Value::array(slide.run({dx, dy}, std::clamp(steps.value_or(4), 1, most_steps),
                                    {aside_x.value_or(0), aside_y.value_or(0)}));
}

template <bool All>
void add_obstacle_moves(vm::BuiltinTable& table, std::string_view contact, std::string_view outside,
                        std::string_view rebound) {
  table.add(contact, [](Game& game, Instance& self, float direction, float limit) {
    move_to_contact(game, self, direction, limit, Obstacles::solids_unless(All));
  });
  table.add(outside, [](Game& game, Instance& self, float direction, float limit) {
    move_outside(game, self, direction, limit, Obstacles::solids_unless(All));
  });
  table.add(rebound, [](Game& game, Instance& self, bool follow_slopes) {
    bounce(game, self, follow_slopes, Obstacles::solids_unless(All));
  });
}

}  // namespace

void declare_motion(vm::BuiltinTable& table) {
  table.add("motion_set", [](Instance& self, float direction, float speed) {
    self.velocity.set_direction(direction);
    self.velocity.set_speed(speed);
  });
  table.add("motion_add", [](Instance& self, float direction, float speed) {
    self.velocity.add(direction, speed);
  });
  table.add("move_towards_point", [](Instance& self, float x, float y, float speed) {
    head_towards(self, {x, y}, speed);
  });
  table.add("move_random", move_to_random_place);
  table.add("move_snap", snap_to_grid);
  table.add("place_snapped", is_on_grid);
  table.add("move_wrap", move_wrap);
  table.add("move_and_collide", move_and_collide);
  add_obstacle_moves<false>(table, "move_contact_solid", "move_outside_solid", "move_bounce_solid");
  add_obstacle_moves<true>(table, "move_contact_all", "move_outside_all", "move_bounce_all");
  table.add_alias("move_bounce", "move_bounce_solid");
  table.add("move_contact", [](Game& game, Instance& self, float direction) {
    move_to_contact(game, self, direction, 0, Obstacles::everything());
  });
}

}  // namespace windlass::engine
