#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "engine/audio/audio.h"
#include "engine/audio/recorder.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/paths.h"
#include "vm/core/builtins.h"
#include "vm/core/state_stream.h"
#include "vm/gml/library/library.h"

namespace windlass::engine {
namespace {

class QuietPlatform : public HeadlessPlatform {
 public:
  void print(std::string_view /*line*/) override {}
  void warn(std::string_view /*line*/) override {}
};

/// Small numbers come often, so that many calls get past their handles.
vm::Value wild_value(Game& game, std::mt19937& dice) {
  const double numbers[] = {
      -1,    4,        7,         11, 0.5, 200000, 400000, 2147483647, -2147483648.0,
      1e300, INFINITY, -INFINITY, NAN};
  const char* texts[] = {"", "a", "é\x80€", "{0}[", "2E010000FFFFFF7F", "../a", "*"};
  switch (dice() % 12) {
    case 0:
    case 1:
    case 2: return numbers[dice() % std::size(numbers)];
    case 3:
    case 4: return texts[dice() % std::size(texts)];
    case 5: return vm::Value::array(std::vector<vm::Value>(dice() % 2 * 16, dice() % 3));
    case 6: {
      const vm::Value others[] = {{}, vm::Value::int64(INT64_MIN), vm::Value(*game.make_struct())};
      return others[dice() % std::size(others)];
    }
    default: return dice() % 4;
  }
}

void make_one_of_everything(Game& game) {
  const std::pair<const char*, std::vector<vm::Value>> calls[] = {
      {"ds_list_create", {}},
      {"ds_map_create", {}},
      {"ds_grid_create", {3, 2}},
      {"ds_stack_create", {}},
      {"ds_queue_create", {}},
      {"ds_priority_create", {}},
      {"buffer_create", {8, 1, 1}},
      {"buffer_create", {8, 2, 4}},
      {"ini_open", {"a"}},
      {"file_text_open_write", {"a"}},
      {"file_bin_open", {"a", 2}},
      {"file_text_open_from_string", {"1 a"}},
      {"audio_emitter_create", {}},
      {"audio_create_buffer_sound", {0, 1, 8000, 0, 8, 0}},
      {"audio_play_sound", {200000, 1, true}}};
  for (const auto& [name, arguments] : calls) {
    game.call_by_name(name, game.global_context(), arguments);
  }
}

bool is_library_or_file_or_sound(const vm::BuiltinTable& library, std::string_view name) {
  for (const char* prefix :
       {"audio_", "sound_", "file", "ini_", "directory_", "buffer_load", "buffer_save", "zip_"}) {
    if (name.starts_with(prefix)) {
      return true;
    }
  }
  return library.find_function(name) != nullptr && library.find_function(name)->topic != "language";
}

TEST(WildArguments, GiveAnAnswerOrAScriptErrorAndLeaveAStateThatLoads) {
  vm::BuiltinTable library;
  vm::declare_library(library);
  const testing::ScratchFolder saves;
  QuietPlatform platform;
  const auto data = std::make_shared<formats::GameData>();
  std::mt19937 dice(1);
  for (const vm::BuiltinFunction& function : Game(data, platform, {}).builtins().functions()) {
    if (!is_library_or_file_or_sound(library, function.name)) {
      continue;
    }
    SCOPED_TRACE(function.name);
    Game game(data, platform, {.save_folder = saves.path().string()});
    make_one_of_everything(game);
    vm::Context context = game.global_context();
    for (int attempt = 0; attempt < 40; ++attempt) {
      std::vector<vm::Value> arguments(std::min<int>(function.binding.min_arguments + dice() % 4,
                                                     function.binding.max_arguments));
      for (vm::Value& argument : arguments) {
        argument = wild_value(game, dice);
      }
      try {
        function.call(context, arguments);
      } catch (const vm::ScriptError& error) {
        ASSERT_STRNE(error.what(), "");
      }
    }
    game.topic<Audio>().advance(0.001);
    SoundRecorder().follow(game.topic<Audio>().last_frame());
    ASSERT_NO_THROW(vm::load_state(game, vm::save_state(game), "state"));
  }
}

}  // namespace
}  // namespace windlass::engine
