#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "engine/motion/movement.h"
#include "engine/world/actions.h"
#include "vm/core/archive.h"
#include "vm/core/compare.h"

namespace windlass::engine {
namespace {

void action_create_object_random(vm::Context& context, Actions& actions, Instance& self, ObjectId a,
                                 ObjectId b, ObjectId c, ObjectId d, float x, float y) {
  World& world = game_of(context).world();
  const std::array choices{a, b, c, d};
  if (std::none_of(choices.begin(), choices.end(),
                   [&](ObjectId id) { return world.objects.exists(id); })) {
    return;
  }
  ObjectId chosen;
  while (!world.objects.exists(chosen)) {
    chosen = choices[draw_below(world.game, choices.size())];
  }
  world.create(chosen, actions.place(self, x, y));
}

void declare_object_actions(vm::BuiltinTable& table) {
  table.add("action_create_object",
            [](World& world, Actions& actions, Instance& self, ObjectId object, float x, float y) {
              world.create(object, actions.place(self, x, y));
            });
  table.add("action_create_object_motion",
            [](World& world, Actions& actions, Instance& self, ObjectId object, float x, float y,
               float speed, float direction) {
              Instance& made = world.create(object, actions.place(self, x, y));
              made.velocity.set_speed(speed);
              made.velocity.set_direction(direction);
            });
  table.add("action_create_object_random", action_create_object_random);
  table.add("action_change_object",
            [](World& world, Instance& self, ObjectId object, bool run_events) {
              world.change(self, object, run_events);
            });
  table.add("action_kill_object", [](World& world, Instance& self) { world.destroy(self); });
  table.add("action_kill_position",
            [](vm::Context& context, Actions& actions, Instance& self, float x, float y) {
              const Point place = actions.place(self, x, y);
              call_builtin(context, "position_destroy", {place.x, place.y});
            });
}

void declare_sprite_actions(vm::BuiltinTable& table) {
  table.add("action_sprite_set", [](Instance& self, SpriteId sprite, float frame, float speed) {
    self.place().sprite = sprite;
    self.image_index = frame >= 0 ? frame : self.image_index;
    self.image_speed = speed;
  });
  table.add("action_sprite_transform",
            [](Instance& self, float scale_x, float scale_y, float angle, int mirror) {
              Placement& placement = self.place();
              placement.scale_x = (mirror & 1) != 0 ? -scale_x : scale_x;
              placement.scale_y = (mirror & 2) != 0 ? -scale_y : scale_y;
              placement.angle = angle;
            });
  table.add("action_sprite_colour", [](Instance& self, std::uint32_t colour, float alpha) {
    self.blend = colour;
    self.alpha = alpha;
  });
}

void declare_timing_actions(vm::BuiltinTable& table) {
  table.add("action_set_alarm", [](vm::Context& context, Actions& actions, double steps, int slot) {
    const double running = std::max(0.0, call_builtin(context, "alarm_get", {slot}).to_real());
    call_builtin(context, "alarm_set", {slot, actions.applied(steps, running)});
  });
  table.add("action_set_timeline", [](Instance& self, TimelineId timeline, float position) {
    self.timeline = {timeline, position, self.timeline.speed, true, self.timeline.loops};
  });
  table.add("action_timeline_set",
            [](Instance& self, TimelineId timeline, float position, bool wait, bool loops) {
              self.timeline = {timeline, position, self.timeline.speed, !wait, loops};
            });
  table.add("action_timeline_start", [](Instance& self) { self.timeline.running = true; });
  table.add("action_timeline_pause", [](Instance& self) { self.timeline.running = false; });
  table.add("action_timeline_stop", [](Instance& self) {
    self.timeline.running = false;
    self.timeline.position = 0;
  });
  table.add("action_set_timeline_position", [](Actions& actions, Instance& self, float position) {
    self.timeline.position = actions.applied(position, self.timeline.position);
  });
  table.add("action_set_timeline_speed", [](Actions& actions, Instance& self, float speed) {
    self.timeline.speed = actions.applied(speed, self.timeline.speed);
  });
}

bool room_follows(vm::Context& context, std::string_view neighbour) {
  return call_builtin(context, neighbour, {game_of(context).world().room.id.value}).to_real() >= 0;
}

void declare_question_actions(vm::BuiltinTable& table) {
  table.add("action_if", [](const vm::Value& answer) { return answer; });
  table.add("action_if_variable",
            [](vm::Host& host, const vm::Value& left, const vm::Value& right, ActionTest test) {
              return passes(test, vm::compare_values(left, right, host.epsilon));
            });
  table.add("action_if_number",
            [](vm::Context& context, World& world, Target target, int number, ActionTest test) {
              return passes(test, world.roster.count(resolve_target(context, target)) <=> number);
            });
  table.add("action_if_dice", [](Game& game, double sides) {
    constexpr double fineness = 1000;
    return draw_below(game, std::nearbyint(sides * fineness)) < fineness;
  });
  table.add("action_if_empty",
            [](Game& game, Actions& actions, Instance& self, float x, float y, bool all) {
              return is_free(game, self, actions.place(self, x, y), Obstacles::solids_unless(all));
            });
  table.add("action_if_collision",
            [](Game& game, Actions& actions, Instance& self, float x, float y, bool all) {
              return !is_free(game, self, actions.place(self, x, y), Obstacles::solids_unless(all));
            });
  table.add("action_if_object", [](vm::Context& context, Actions& actions, Instance& self,
                                   Target target, float x, float y) {
    return !is_free(game_of(context), self, actions.place(self, x, y),
                    Obstacles::of(resolve_target(context, target)));
  });
  table.add("action_if_aligned", is_on_grid);
  table.add("action_if_next_room",
            [](vm::Context& context) { return room_follows(context, "room_next"); });
  table.add("action_if_previous_room",
            [](vm::Context& context) { return room_follows(context, "room_previous"); });
  table.add("action_if_mouse", [](vm::Context& context, int button) {
    return call_builtin(context, "mouse_check_button", {button}).to_bool() ||
           (button != 0 &&
            call_builtin(context, "mouse_check_button_released", {button}).to_bool());
  });
}

/// Actions that are another built-in by an older name. Some once took a transition as well.
template <const std::string_view& Name, std::size_t Count>
vm::Value forwarded(vm::Context& context, vm::Arguments arguments) {
  return context.host.builtins().find_function(Name)->call(
      context, arguments.first(std::min(Count, arguments.size())));
}

void declare_renamed_actions(vm::BuiltinTable& table) {
#define WINDLASS_FORWARD(action, builtin, count)       \
  static constexpr std::string_view action = #builtin; \
  table.add("action_" #action, forwarded<action, count>)
  WINDLASS_FORWARD(another_room, room_goto, 1);
  WINDLASS_FORWARD(current_room, room_restart, 0);
  WINDLASS_FORWARD(next_room, room_goto_next, 0);
  WINDLASS_FORWARD(previous_room, room_goto_previous, 0);
  WINDLASS_FORWARD(end_game, game_end, 0);
  WINDLASS_FORWARD(restart_game, game_restart, 0);
  WINDLASS_FORWARD(save_game, game_save, 1);
  WINDLASS_FORWARD(load_game, game_load, 1);
  WINDLASS_FORWARD(message, show_message, 1);
  WINDLASS_FORWARD(if_question, show_question, 1);
  WINDLASS_FORWARD(inherited, event_inherited, 0);
  WINDLASS_FORWARD(execute_script, script_execute, 6);
  WINDLASS_FORWARD(highscore_clear, highscore_clear, 0);
  WINDLASS_FORWARD(end_sound, audio_stop_sound, 1);
  WINDLASS_FORWARD(if_sound, audio_is_playing, 1);
#undef WINDLASS_FORWARD
  table.add("action_sound", [](vm::Context& context, int sound, bool loops) {
    call_builtin(context, loops ? "sound_loop" : "sound_play", {sound});
  });
  table.add_unavailable("action_webpage", [](const vm::Value& /*address*/) {});
}

}  // namespace

void Actions::transfer(vm::Archive& archive) { archive(relative); }

void declare_main_actions(vm::BuiltinTable& table) {
  table.add("action_set_relative",
            [](Actions& actions, bool relative) { actions.relative = relative; });
  add_variable<Actions>(table, "argument_relative",
                        [](Actions& actions) { return actions.relative; });
  declare_object_actions(table);
  declare_sprite_actions(table);
  declare_timing_actions(table);
  declare_question_actions(table);
  declare_renamed_actions(table);
}

}  // namespace windlass::engine
