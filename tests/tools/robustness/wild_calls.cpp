#include "tests/tools/robustness/wild_calls.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "engine/frame/save_state.h"
#include "tests/support/test_game.h"
#include "tools/demo/demo.h"

namespace windlass::testing {
namespace {

constexpr std::int32_t all_instances = -3;

template <typename Work>
void ignore_script_error(const Work& work) {
  try {
    work();
  } catch (const vm::ScriptError&) {
    // An error is a fair answer.
  }
}

class WildGame {
 public:
  WildGame(const formats::GameData& data, std::string_view builtin, unsigned seed)
      : stage_(data), self_(stage_.game().first_instance(all_instances)), dice_(seed) {
    make_handles();
    if (builtin.starts_with("phy")) {
      make_bodies();
    }
  }

  vm::Context context() { return {stage_.game(), self_.get(), self_.get()}; }
  unsigned roll(std::size_t sides) { return dice_() % sides; }

  /// Small numbers and live handles come often, so that many calls get past their checks.
  vm::Value value() {
    const double numbers[] = {-1,    -3,       0.5,   1e-30,    32,         360,
                              70000, 1e9,      NAN,   -70000,   2147483647, -2147483648.0,
                              1e38,  INFINITY, 1e300, -INFINITY};
    const char* texts[] = {"", "a", "é\x80€", "{0}[# #", "../a", "*"};
    switch (roll(16)) {
      case 0:
      case 1:
      case 2:
      case 3: return numbers[roll(std::size(numbers))];
      case 4: return roll(2) == 0 ? vm::Value(texts[roll(std::size(texts))]) : odd_value();
      case 5:
      case 6:
      case 7: return handles_[roll(handles_.size())];
      default: return roll(roll(2) == 0 ? 2 : 6);
    }
  }

  void play_on() {
    ignore_script_error([&] { stage_.run(2); });
    engine::restore_snapshot(stage_.game(), engine::take_snapshot(stage_.game()));
  }

 private:
  vm::Value odd_value() {
    switch (roll(4)) {
      case 0: return {};
      case 1: return vm::Value::int64(INT64_MIN);
      case 2: return vm::Value(*stage_.game().make_struct());
      default: return vm::Value::array(std::vector<vm::Value>(roll(2) * 16, value()));
    }
  }

  vm::Value make(std::string_view function, const std::vector<vm::Value>& arguments = {}) {
    vm::Value made = stage_.game().call_by_name(function, context(), arguments);
    if (made.is_number() && made.to_real() > 5) {
      handles_.push_back(made);
    }
    return made;
  }

  void make_handles() {
    handles_.emplace_back(stage_.game().instance_id(*self_));
    for (const char* function :
         {"ds_list_create", "ds_map_create", "part_system_create", "part_type_create", "path_add",
          "timeline_add", "camera_create", "vertex_create_buffer", "d3d_model_create",
          "audio_emitter_create", "physics_fixture_create", "room_add"}) {
      make(function);
    }
    make("ds_grid_create", {3, 2});
    make("buffer_create", {64, 1, 1});
    make("mp_grid_create", {0, 0, 4, 4, 16, 16});
    make("part_emitter_create", {0});
    make("part_particles_create", {0, 5, 5, 0, 2});
    make("surface_create", {4, 4});
    make("tile_add", {0, 0, 0, 8, 8, 0, 0, 1});
    const vm::Value layer = make("layer_create", {5});
    make("layer_sprite_create", {layer, 0, 0, 0});
    make("layer_background_create", {layer, 0});
    make("layer_tilemap_create", {layer, 0, 0, 0, 2, 2});
    make("surface_free", {make("surface_create", {4, 4})});
    make("ds_list_destroy", {make("ds_list_create")});
    make("buffer_delete", {make("buffer_create", {8, 0, 1})});
  }

  void make_bodies() {
    make("physics_world_create", {0.1});
    make("physics_fixture_set_box_shape", {0, 8, 8});
    make("physics_fixture_set_density", {0, 1});
    make("physics_fixture_set_collision_group", {0, 1});
    const vm::Value other = make("instance_create_depth", {4, 4, 0, 0});
    const vm::Value self = handles_.front();
    handles_ = {self, other};
    make("physics_fixture_bind", {0, self});
    make("physics_fixture_bind", {0, other});
    make("physics_joint_revolute_create", {self, other, 0, 0, 0, 0, 0, 0, 0, 0, 1});
  }

  TestGame stage_;
  vm::Ref<vm::Object> self_;
  std::mt19937 dice_;
  std::vector<vm::Value> handles_;
};

}  // namespace

std::vector<formats::GameData> games_for_wild_calls() {
  return {formats::load_game(Blob(nullptr, embedded::demo_game()), "demo"),
          stage_game("", {2, 3, 7, 0})};
}

void call_wildly(const formats::GameData& data, const vm::BuiltinFunction& function,
                 unsigned seed) {
  WildGame game(data, function.name, seed);
  vm::Context context = game.context();
  const int attempts = function.binding.max_arguments == 0 ? 2 : 40;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    std::vector<vm::Value> arguments(std::min<std::size_t>(
        function.binding.min_arguments + game.roll(4), function.binding.max_arguments));
    std::generate(arguments.begin(), arguments.end(), [&] { return game.value(); });
    ignore_script_error([&] { function.call(context, arguments); });
  }
  game.play_on();
}

void assign_wildly(const formats::GameData& data, const vm::BuiltinVariable& variable,
                   unsigned seed) {
  WildGame game(data, variable.name, seed);
  for (int attempt = 0; attempt < 16; ++attempt) {
    vm::Context context = game.context();
    const std::int32_t indexes[] = {0, 0, 0, 1, -1, 12, INT32_MAX, INT32_MIN};
    const std::int32_t index = variable.is_array ? indexes[game.roll(std::size(indexes))] : 0;
    ignore_script_error([&] {
      if (variable.set != nullptr) {
        variable.set(context, index, game.value());
      }
      variable.get(context, index);
    });
  }
  game.play_on();
}

}  // namespace windlass::testing
