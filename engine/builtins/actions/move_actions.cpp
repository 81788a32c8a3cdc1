#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "engine/motion/movement.h"
#include "engine/world/actions.h"

namespace windlass::engine {
namespace {

/// `arrows` has a '1' for each chosen key of a number pad, from the bottom left; the middle stops.
void action_move(Game& game, Actions& actions, Instance& self, std::string_view arrows,
                 float speed) {
  static constexpr std::array<float, 9> directions{225, 270, 315, 180, 0, 0, 135, 90, 45};
  constexpr std::size_t stop = 4;
  if (arrows.size() != directions.size()) {
    vm::raise("the directions must be nine characters, not \"{}\"", arrows);
  }
  if (arrows.find('1') == std::string_view::npos) {
    return;
  }
  std::size_t chosen = 0;
  do {
    chosen = draw_below(game, directions.size());
  } while (arrows[chosen] != '1');
  self.velocity.set_speed(chosen == stop ? 0 : actions.applied(speed, self.velocity.speed));
  self.velocity.set_direction(directions[chosen]);
}

/// `axes` is 0 for across, 1 for down and 2 for both.
void action_wrap(vm::Context& context, World& world, Instance& self, int axes) {
  const auto wrapped = [&](float coordinate, float speed, std::int32_t side, const char* size) {
    const vm::Value measure = context.host.builtins().find_variable(size)->get(context, 0);
    const float span = static_cast<float>(side + std::fabs(measure.to_real()));
    if (coordinate < 0 && speed < 0) {
      return coordinate + span;
    }
    return coordinate >= static_cast<float>(side) && speed > 0 ? coordinate - span : coordinate;
  };
  const Velocity& velocity = self.velocity;
  self.move_to(
      {axes == 1 ? self.x()
                 : wrapped(self.x(), velocity.horizontal, world.room.width, "sprite_width"),
       axes == 0 ? self.y()
                 : wrapped(self.y(), velocity.vertical, world.room.height, "sprite_height")});
}

void declare_speed_actions(vm::BuiltinTable& table) {
  table.add("action_move", action_move);
  table.add("action_set_motion", [](vm::Context& context, Actions& actions, float direction,
                                    float speed) {
    call_builtin(context, actions.relative ? "motion_add" : "motion_set", {direction, speed});
  });
  table.add("action_move_point",
            [](Actions& actions, Instance& self, float x, float y, float speed) {
              head_towards(self, actions.place(self, x, y), speed);
            });
  table.add("action_set_hspeed", [](Actions& actions, Instance& self, float speed) {
    self.velocity.set_horizontal(actions.applied(speed, self.velocity.horizontal));
  });
  table.add("action_set_vspeed", [](Actions& actions, Instance& self, float speed) {
    self.velocity.set_vertical(actions.applied(speed, self.velocity.vertical));
  });
  table.add("action_set_gravity",
            [](Actions& actions, Instance& self, float direction, float amount) {
              self.gravity_direction = actions.applied(direction, self.gravity_direction);
              self.gravity = actions.applied(amount, self.gravity);
            });
  table.add("action_set_friction", [](Actions& actions, Instance& self, float amount) {
    self.friction = actions.applied(amount, self.friction);
  });
  table.add("action_reverse_xdir",
            [](Instance& self) { self.velocity.set_horizontal(-self.velocity.horizontal); });
  table.add("action_reverse_ydir",
            [](Instance& self) { self.velocity.set_vertical(-self.velocity.vertical); });
}

void declare_jump_actions(vm::BuiltinTable& table) {
  table.add("action_move_to", [](Actions& actions, Instance& self, float x, float y) {
    self.move_to(actions.place(self, x, y));
  });
  table.add("action_move_start", [](Instance& self) { self.move_to(self.start); });
  table.add("action_move_random", move_to_random_place);
  table.add("action_snap", snap_to_grid);
  table.add("action_wrap", action_wrap);
  table.add("action_move_contact",
            [](Game& game, Instance& self, float direction, float limit, bool all) {
              move_to_contact(game, self, direction, limit, Obstacles::solids_unless(all));
            });
  table.add("action_bounce", [](Game& game, Instance& self, bool follow_slopes, bool all) {
    bounce(game, self, follow_slopes, Obstacles::solids_unless(all));
  });
}

void declare_path_actions(vm::BuiltinTable& table) {
  table.add("action_path",
            [](vm::Context& context, int path, float speed, int end_action, bool absolute) {
              call_builtin(context, "path_start", {path, speed, end_action, absolute});
            });
  table.add("action_path_end", [](Instance& self) { self.path.path = PathId(); });
  table.add("action_path_position", [](Actions& actions, Instance& self, float position) {
    self.path.position = std::clamp(actions.applied(position, self.path.position), 0.0F, 1.0F);
  });
  table.add("action_path_speed", [](Actions& actions, Instance& self, float speed) {
    self.path.speed = actions.applied(speed, self.path.speed);
  });
  table.add("action_linear_step", [](vm::Context& context, Actions& actions, Instance& self,
                                     float x, float y, float length, bool all) {
    const Point goal = actions.place(self, x, y);
    return call_builtin(context, "mp_linear_step", {goal.x, goal.y, length, all});
  });
  table.add("action_potential_step", [](vm::Context& context, Actions& actions, Instance& self,
                                        float x, float y, float length, bool all) {
    const Point goal = actions.place(self, x, y);
    return call_builtin(context, "mp_potential_step", {goal.x, goal.y, length, all});
  });
}

}  // namespace

void declare_move_actions(vm::BuiltinTable& table) {
  declare_speed_actions(table);
  declare_jump_actions(table);
  declare_path_actions(table);
}

}  // namespace windlass::engine
