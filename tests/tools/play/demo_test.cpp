#include <gtest/gtest.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "engine/debug/state_dump.h"
#include "engine/frame/save_state.h"
#include "engine/platform/headless_platform.h"
#include "formats/base/files.h"
#include "tests/support/paths.h"
#include "tools/session/live_mods.h"
#include "tools/session/playable.h"
#include "tools/session/session.h"

namespace windlass::testing {
namespace {

using Pixels = engine::HeadlessPlatform::Pixels;

constexpr int enter_key = 13;
constexpr int space_key = 32;
constexpr int right_key = 39;

std::string example_mod(const std::string& name) {
  return source_path("assets/mods/" + name).string();
}

class WarningLog : public engine::HeadlessPlatform {
 public:
  using HeadlessPlatform::HeadlessPlatform;
  void warn(std::string_view line) override { warnings += std::string(line) + '\n'; }

  std::string warnings;
};

/// The demo as `run --headless --strict` plays it.
struct Demo {
  explicit Demo(std::vector<std::string> folders = {}, Pixels pixels = Pixels::None)
      : options{.headless = true, .strict = true, .save_folder = saves.path().string()},
        mods(tools::open_playable(""), std::move(folders)),
        platform(pixels),
        session(options, mods, platform) {
    session.start();
  }

  void run(int frames, const engine::InputChanges& input = {}) {
    for (int frame = 0; frame < frames; ++frame) {
      session.step(frame == 0 ? input : engine::InputChanges());
    }
  }
  void start_first_level() { run(2, {.keys_pressed = {enter_key}, .keys_released = {enter_key}}); }
  void tap_jump(int frames) {
    run(frames, {.keys_pressed = {space_key}, .keys_released = {space_key}});
  }
  bool reload() { return mods.refresh(session.game()); }

  nlohmann::json state() { return nlohmann::json::parse(engine::dump_state(session.game())); }
  /// A variable of an object's first instance, or a global built-in one.
  double read(const std::string& object, const std::string& name) {
    engine::Game& game = session.game();
    vm::Context context = game.global_context();
    const vm::Value index =
        game.call_by_name("asset_get_index", context, std::array{vm::Value(object)});
    context.self = object.empty() ? context.self : game.first_instance(index.to_int32());
    return game.get_variable(context, game.symbols.intern(name)).to_real();
  }

  ScratchFolder saves;
  tools::PlayOptions options;
  tools::LiveMods mods;
  WarningLog platform;
  tools::Session session;
};

/// A reference holds the centre of each 3 by 3 block, which is one pixel of the demo's art.
/// Set WINDLASS_UPDATE_FRAMES to write the references anew.
void expect_frame(Demo& demo, const std::string& name) {
  constexpr int scale = 3;
  const formats::Image frame = demo.platform.screenshot();
  formats::Image small{frame.width / scale, frame.height / scale};
  for (int y = 1; y < frame.height; y += scale) {
    for (int x = 1; x < frame.width; x += scale) {
      const auto pixel = frame.pixels.begin() + (y * frame.width + x) * 4;
      small.pixels.insert(small.pixels.end(), pixel, pixel + 4);
    }
  }
  const std::string file = source_path("tests/tools/play/frames/" + name + ".png").string();
  if (std::getenv("WINDLASS_UPDATE_FRAMES") != nullptr) {
    write_file(file, formats::encode_png(small));
  }
  const formats::Image reference = formats::decode_image(read_file(file).bytes(), file);
  ASSERT_EQ(small.pixels.size(), reference.pixels.size());
  // Drivers differ in how they round a blend and the edge of a scaled glow.
  std::size_t different = 0;
  for (std::size_t i = 0; i < small.pixels.size(); ++i) {
    different += std::abs(small.pixels[i] - reference.pixels[i]) > 8 ? 1 : 0;
  }
  EXPECT_LT(different, 100U) << name;
}

TEST(DemoGame, LooksLikeItsReferenceFrames) {
  Demo demo({}, Pixels::Required);
  demo.run(2);
  expect_frame(demo, "title");
  demo.start_first_level();
  demo.run(20, {.keys_pressed = {right_key}});
  demo.tap_jump(12);
  expect_frame(demo, "jump");
}

TEST(DemoGame, TheWinterModChangesItsPicturesAndWords) {
  Demo demo({example_mod("winter")}, Pixels::Required);
  demo.run(2);
  expect_frame(demo, "winter");
}

TEST(DemoGame, ACaughtFireflyScores) {
  Demo demo;
  demo.start_first_level();
  demo.run(20, {.keys_pressed = {right_key}});
  demo.tap_jump(40);
  EXPECT_EQ(demo.state()["room"], "rm_meadow");
  EXPECT_EQ(demo.read("", "score"), 10);
}

TEST(DemoGame, TheDoubleJumpModJumpsInTheAir) {
  const auto height_after_two_jumps = [](std::vector<std::string> mods) {
    Demo demo(std::move(mods));
    demo.start_first_level();
    demo.tap_jump(18);
    demo.tap_jump(18);
    return demo.read("obj_player", "ystart") - demo.read("obj_player", "y");
  };
  EXPECT_LT(height_after_two_jumps({}), 20);
  EXPECT_GT(height_after_two_jumps({example_mod("double-jump")}), 70);
}

TEST(DemoGame, EachOfTheFourMachinesDrivesSomething) {
  Demo demo({example_mod("four-machines")});
  demo.start_first_level();
  const double firefly_height = demo.read("obj_firefly", "ystart");
  demo.run(29);
  EXPECT_EQ(demo.read("", "score"), 3) << "GByC";
  EXPECT_EQ(demo.read("obj_firefly", "ystart"), firefly_height + 29) << "GVM";
  const vm::Value colour =
      demo.session.game().call_by_name("make_colour_hsv", demo.session.game().global_context(),
                                       std::array<vm::Value, 3>{30, 160, 255});
  EXPECT_EQ(demo.read("obj_player", "image_blend"), colour.to_real()) << "BacVM";
  EXPECT_NEAR(demo.read("obj_beetle", "image_yscale"), 1.396, 0.001) << "HexVM";
  EXPECT_EQ(demo.platform.warnings, "");
}

TEST(DemoGame, AGuestsOwnVariablesArePartOfASaveState) {
  Demo first({example_mod("four-machines")});
  first.start_first_level();
  first.run(7);
  Demo second({example_mod("four-machines")});
  engine::load_state_file(second.session.game(), engine::make_state_file(first.session.game()),
                          "slot");
  second.run(2);
  EXPECT_EQ(second.read("", "score"), 1);
}

// The stored file stays as it is: a later format must still read it.
TEST(DemoGame, GoesOnFromASaveStateOfVersion1) {
  Demo demo;
  const std::string file = source_path("tests/tools/play/stored/version1.state").string();
  engine::load_state_file(demo.session.game(), read_file(file).bytes(), file);
  demo.run(40);
  EXPECT_EQ(demo.state()["frame"], 70);
  EXPECT_EQ(demo.state()["room"], "rm_meadow");
  EXPECT_EQ(demo.read("", "score"), 10);
}

constexpr const char* step_hook = "code/gml_Object_obj_player_Step_0.after.gml";

TEST(LiveReload, ASavedFileChangesTheRunningGameAndKeepsItsState) {
  const ScratchFolder mod;
  mod.write(step_hook, "x += 1;");
  Demo demo({mod.path().string()});
  demo.start_first_level();
  const double before = demo.read("obj_player", "x");
  EXPECT_FALSE(demo.reload());
  mod.write(step_hook, "x += 10; instance_create(x, y, obj_mark);");
  mod.write("objects/obj_mark.json", R"({"sprite": "spr_heart"})");
  EXPECT_TRUE(demo.reload());
  demo.run(1);
  EXPECT_EQ(demo.read("obj_mark", "x"), before + 10);
}

TEST(LiveReload, ACompileErrorIsShownAndTheOldCodeGoesOn) {
  const ScratchFolder mod;
  mod.write(step_hook, "x += 1;");
  Demo demo({mod.path().string()});
  mod.write(step_hook, "x += (;\n");
  EXPECT_FALSE(demo.reload());
  EXPECT_NE(demo.platform.warnings.find("Step_0.after.gml:1:7"), std::string::npos);
  const double before = demo.read("obj_player", "x");
  demo.run(1);
  EXPECT_EQ(demo.read("obj_player", "x"), before + 1);
}

TEST(LiveReload, AGuestIsReplacedWhenItsFileIs) {
  const ScratchFolder mod;
  const auto set_light = [&](const std::string& value) {
    mod.write("code/gml_Object_obj_player_Step_0.after.hvmasm",
              "begin main\nsend \"set light " + value + "\"\nend\n");
  };
  set_light("2");
  Demo demo({mod.path().string()});
  demo.run(1);
  EXPECT_EQ(demo.read("obj_player", "light"), 2);
  set_light("0.5");
  EXPECT_TRUE(demo.reload());
  demo.run(1);
  EXPECT_EQ(demo.read("obj_player", "light"), 0.5);
}

}  // namespace
}  // namespace windlass::testing
