#include <gtest/gtest.h>

#include "engine/gpu/renderer.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

/// The first frame of an empty room of 8 by 2 pixels, a letter a pixel. Background 0 is a set of
/// two tiles of 2 by 2: an empty one, and one of a red, a green, a blue and a white pixel.
std::string first_frame(const std::string& creation, formats::Release release) {
  formats::GameData data = stage_game("== obj_player_Create_0\n" + creation, release);
  const formats::Image page{4, 2, {0, 0, 0, 0, 0, 0, 0, 0, 255, 0, 0,   255, 0,   255, 0,   255,
                                   0, 0, 0, 0, 0, 0, 0, 0, 0,   0, 255, 255, 255, 255, 255, 255}};
  data.textures = {{Blob(formats::encode_png(page))}};
  data.regions = {{0, 0, 4, 2, 0, 0, 4, 2, 4, 2, TextureId(0)}};
  data.backgrounds = {{"tiles", RegionId(0), formats::TileSet{2, 2, 0, 0, 2, 1, 2}}};
  data.general.window_width = data.rooms[0].width = 8;
  data.general.window_height = data.rooms[0].height = 2;
  data.rooms[0].colour = 0xFF000000;

  const ScratchFolder saves;
  engine::HeadlessPlatform platform(engine::HeadlessPlatform::Pixels::Required);
  engine::Game game(std::make_shared<const formats::GameData>(std::move(data)), platform,
                    {.save_folder = saves.path().string(), .strict = true});
  game.start();
  game.step({});
  const formats::Image shot = platform.renderer().screenshot();
  std::string letters;
  for (int i = 0; i < shot.width * shot.height; ++i) {
    const auto lit = [&](int channel) { return (shot.pixels[4 * i + channel] >> 7) << channel; };
    letters += ".RGYBMCW"[lit(0) | lit(1) | lit(2)];
    letters += (i + 1) % shot.width == 0 ? "|" : "";
  }
  return letters;
}

TEST(Painting, CellsAreMirroredFlippedAndTurned) {
  EXPECT_EQ(first_frame(R"(
var map = layer_tilemap_create(layer_create(0), 0, 0, 0, 4, 1);
tilemap_set(map, 1, 0, 0);
tilemap_set(map, tile_set_mirror(1, true), 1, 0);
tilemap_set(map, tile_set_flip(1, true), 2, 0);
tilemap_set(map, tile_set_rotate(1, true), 3, 0);
)",
                        {2, 0}),
            "RGGRBWBR|BWWBRGWG|");
}

TEST(Painting, BackgroundsTilesAndParticlesGoByDepth) {
  EXPECT_EQ(first_frame(R"(
background_visible[0] = true; background_index[0] = 0; background_htiled[0] = false;
tile_add(0, 2, 0, 2, 1, 3, 0, 10);
tile_add(0, 3, 1, 1, 1, 4, 0, 5);
tile_set_scale(tile_add(0, 2, 1, 2, 1, 8, 1, 5), -1, 1);
var system = part_system_create(), type = part_type_create();
part_system_depth(system, 7); part_type_colour1(type, c_yellow); part_type_scale(type, 3, 1);
part_particles_create(system, 4, 0, type, 1);
)",
                        {1, 0, 0, 1772}),
            "..RRWYY.|..BW..WB|");
}

TEST(Painting, AViewShowsItsPartOfTheRoomInItsPort) {
  EXPECT_EQ(first_frame(R"(
tile_add(0, 2, 0, 2, 2, 100, 50, 0);
view_enabled = true; view_visible[0] = true;
view_xview[0] = 99; view_yview[0] = 50; view_wview[0] = 4; view_hview[0] = 2;
view_wport[0] = 8; view_hport[0] = 2;
)",
                        {1, 0, 0, 1772}),
            "..RRGG..|..BBWW..|");
}

}  // namespace
}  // namespace windlass::testing
