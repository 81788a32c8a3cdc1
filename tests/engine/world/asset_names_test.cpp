#include <gtest/gtest.h>

#include <utility>

#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

TEST(AssetNames, CoverEveryKindInEveryRelease) {
  for (const formats::Release release : {formats::Release{2023, 2}, formats::Release{2024, 13}}) {
    formats::GameData data = stage_game(R"(
== obj_player_Create_0
show_debug_message(asset_get_index("ease") == 1 && asset_get_index("sparks") == 0);
show_debug_message(asset_get_type("ease") == asset_animationcurve);
show_debug_message(asset_get_type("sparks") == asset_particlesystem);
show_debug_message(asset_get_type("grass") == asset_tiles);
)",
                                        release);
    data.curves.resize(2);
    data.curves[1].name = "ease";
    data.particle_assets.emplace_back().name = "sparks";
    data.backgrounds.emplace_back().name = "grass";
    EXPECT_EQ(TestGame(std::move(data)).take_output(), "1\n1\n1\n1\n");
  }
}

}  // namespace
}  // namespace windlass::testing
