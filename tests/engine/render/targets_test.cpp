#include "engine/draw/pages.h"
#include "engine/draw/pictures.h"
#include "engine/text/true_type.h"
#include "tests/engine/render/canvas.h"
#include "vm/core/state_stream.h"

namespace windlass::engine {

TEST(Surfaces, AFreedIdIsNotUsedAgain) {
  Canvas c(Canvas::sample_data(), false);
  const vm::Value first = c("surface_create", {3, 2});
  EXPECT_EQ(c.number("surface_get_width", {first}), 3);
  c("surface_free", {first});
  c("surface_create", {3, 2});
  EXPECT_EQ(c.number("surface_exists", {first}), 0);
  EXPECT_THROW(c("surface_create", {100000, 2}), vm::ScriptError);
}

TEST(Surfaces, CanBeDrawnOnThemselvesAndCopiedPastTheirEdges) {
  Canvas c;
  const vm::Value first = c.begin(4, 2);
  c("draw_sprite", {0, 0, 0, 0});
  c("draw_surface", {first, 2, 0});
  EXPECT_EQ(c.picture(), "RGRG|BWBW|");
  const vm::Value second = c.begin(3, 2);
  c("surface_copy", {second, -3, 1, first});
  EXPECT_EQ(c.picture(), "...|G..|");
}

TEST(Surfaces, BecomeSpritesWithMasksAndSurviveAFile) {
  Canvas c;
  const vm::Value surface = c.begin(4, 3);
  c("draw_sprite", {0, 0, 1, 0});
  c("sprite_save",
    {c("sprite_create_from_surface", {surface, 0, 0, 4, 3, true, false, 0, 0}), 0, "a.png"});
  const vm::Value halves = c("sprite_add", {"a.png", 2, false, false, 0, 0});
  c("sprite_collision_mask", {halves, true, 0, 0, 0, 0, 0, 0, 0});
  const formats::Sprite& sprite = *c.painter.sprites.find(SpriteId(halves.to_int32()));
  EXPECT_EQ(sprite.box, (formats::PixelBox{0, 0, 1, 1}));
  ASSERT_EQ(sprite.masks.size(), 2U);
  EXPECT_EQ(sprite.masks[0].bytes()[0], 0x40);
  EXPECT_EQ(sprite.masks[1].bytes()[1], 0x80);
  const vm::Value copy = c("sprite_duplicate", {halves});
  c("sprite_delete", {halves});
  c.begin(2, 2);
  c("draw_sprite", {copy, 1, 0, 0});
  EXPECT_EQ(c.picture(), "G.|W.|");
  EXPECT_EQ(c.number("sprite_add", {"missing.png", 1, false, false, 0, 0}), -1);
}

TEST(AddedFonts, AreReadFromTheSandboxAndRefusedWhenCutShort) {
  Canvas c(Canvas::sample_data(), false);
  const std::string_view file = as_text(monospaced_font_file().bytes());
  c.saves.write("whole.ttf", file);
  c.saves.write("cut.ttf", file.substr(0, 2000));
  c("draw_set_font", {c("font_add", {"whole.ttf", 15, false, false, 32, 127})});
  EXPECT_EQ(c.number("string_width", {"ab"}), 24);
  EXPECT_EQ(c.number("font_add", {"cut.ttf", 15, false, false, 32, 127}), -1);
}

TEST(DrawingState, ASaveStateHoldsSurfacesAndAddedAssets) {
  Canvas before;
  const vm::Value surface = before.begin(4, 2);
  before("draw_sprite", {0, 0, 0, 0});
  const vm::Value background = before("background_create_colour", {1, 1, blue});
  const auto state = vm::save_state(before.game);

  Canvas after;
  vm::load_state(after.game, state, "state");
  after("draw_background", {background, 3, 0});
  EXPECT_EQ(after.number("surface_get_target"), surface.to_real());
  EXPECT_EQ(after.picture(), "RG.B|BW..|");
}

TEST(DrawingState, ReloadingShowsTheNewPages) {
  Canvas c;
  c.begin(2, 1);
  c("draw_sprite", {0, 0, 0, 0});
  EXPECT_EQ(c.picture(), "RG|");
  formats::GameData changed = Canvas::sample_data();
  changed.textures[0].image =
      Blob(formats::encode_png({8, 8, std::vector<std::uint8_t>(256, 255)}));
  c.game.reload(std::make_shared<formats::GameData>(std::move(changed)));
  c("draw_sprite", {0, 0, 0, 0});
  EXPECT_EQ(c.picture(), "WW|");
}

TEST(Frames, TheApplicationSurfaceKeepsItsShapeUnderTheGui) {
  Canvas c;
  c.display.enter_room({2, 2});
  c.display.resize_window({8, 4});
  c.display.begin_frame();
  c.display.begin_room();
  c("draw_sprite", {0, 0, 0, 0});
  c.display.end_room();
  c.display.draw_application_surface();
  c("display_set_gui_size", {4, 4});
  c.display.begin_gui();
  c("draw_point_colour", {0, 0, white});
  c.display.end_frame();
  EXPECT_EQ(c.picture(), "..WRGG..|..RRGG..|..BBWW..|..BBWW..|");
  EXPECT_EQ(c.display.window_to_ports({4, 1}), (Point{1, 0.5}));
  EXPECT_EQ(c.display.window_to_gui({4, 1}), (Point{2, 1}));
}

TEST(Frames, LaterRoomsAndResizesLeaveTheWindowAndTheGuiAlone) {
  Canvas c(Canvas::sample_data(), false);
  c.display.enter_room({640, 480});
  c.display.enter_room({300, 500});
  c("surface_resize", {0, 200, 100});
  EXPECT_EQ(c.number("surface_get_width", {0}), 640);
  c.display.begin_frame();
  EXPECT_EQ(c.number("surface_get_width", {0}), 200);
  EXPECT_EQ(c.number("window_get_width"), 640);
  EXPECT_EQ(c.number("display_get_gui_height"), 480);
  EXPECT_EQ(c.display.application_area(), (Rect{0, 80, 640, 320}));
}

TEST(Frames, AGameThatReadsPixelsGetsARenderer) {
  formats::GameData data;
  EXPECT_EQ(HeadlessPlatform::pixels_for(data), HeadlessPlatform::Pixels::None);
  data.functions.emplace_back().name = "surface_getpixel_ext";
  EXPECT_EQ(HeadlessPlatform::pixels_for(data), HeadlessPlatform::Pixels::Wanted);
}

}  // namespace windlass::engine
