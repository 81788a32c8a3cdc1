#include <gtest/gtest.h>

#include "engine/gpu/renderer.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

TEST(DeferredDrawing, DrawsOnlyWhatStillShowsWhenPixelsAreRead) {
  engine::HeadlessPlatform platform(engine::HeadlessPlatform::Pixels::Wanted);
  engine::Game game(std::make_shared<const formats::GameData>(stage_game(R"(
    == obj_player_Create_0
    clear_room();
    frame = 0;
    kept = surface_create(8, 8);
    == obj_player_Draw_0
    frame += 1;
    if (frame == 1) {
      // What is drawn from a surface outlasts that surface.
      var brief = surface_create(8, 8);
      surface_set_target(brief);
      draw_clear(c_lime);
      surface_reset_target();
      surface_set_target(kept);
      draw_surface(brief, 0, 0);
      surface_reset_target();
      surface_free(brief);
    }
    draw_surface(kept, frame * 10, 0);
    if (frame == 20) {
      global.now = surface_getpixel(application_surface, 204, 4) == c_lime;
      global.before = surface_getpixel(application_surface, 194, 4) == c_lime;
    }
  )")),
                    platform, {});
  game.start();
  for (int frame = 0; frame < 20; ++frame) {
    game.step({});
  }
  EXPECT_TRUE(game.globals().variables[game.symbols.intern("now")].to_bool());
  EXPECT_FALSE(game.globals().variables[game.symbols.intern("before")].to_bool());
  EXPECT_LE(platform.renderer().counters.draw_calls, 4U);
}

}  // namespace
}  // namespace windlass::testing
