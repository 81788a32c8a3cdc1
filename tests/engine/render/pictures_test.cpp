#include "engine/draw/pictures.h"

#include <cmath>

#include "tests/engine/render/canvas.h"

namespace windlass::engine {

TEST(Pictures, ASpriteIsPlacedByItsOriginWhateverWasCropped) {
  Canvas c;
  c.begin(4, 3);
  c("draw_sprite", {0, 0, 2, 1});
  EXPECT_EQ(c.picture(), "....|..RG|..BW|");
}

TEST(Pictures, HalfAPixelGoesToTheFirst) {
  Canvas c;
  c.begin(7, 3);
  c("draw_sprite", {0, 0, 0.5, 0.5});
  c("draw_sprite", {0, 0, 3.6, 0.6});
  EXPECT_EQ(c.picture(), "RG.....|BW..RG.|....BW.|");
}

TEST(Pictures, AnglesTurnAnticlockwiseAndScalesMirror) {
  Canvas c;
  c.begin(7, 2);
  c("draw_sprite_ext", {0, 0, 0, 2, 1, 1, 90, white, 1});
  c("draw_sprite_ext", {0, 0, 7, 0, -2, 1, 0, white, 1});
  EXPECT_EQ(c.picture(), "GW.GGRR|RB.WWBB|");
}

TEST(Pictures, PartsAndTilesIncludeTheTransparentBorder) {
  Canvas c;
  c.begin(3, 3);
  c("draw_sprite_part", {0, 0, 2, 0, 2, 2, 0, 0});
  EXPECT_EQ(c.picture(), "...|G..|...|");
  c.begin(7, 2);
  c("draw_background_tiled", {0, 102, -1});
  EXPECT_EQ(c.picture(), "G..RG..|W..BW..|");
}

TEST(Pictures, NineSlicesKeepTheirCornersAndFollowTheirStruct) {
  Canvas c;
  const vm::Value slices = c("sprite_get_nineslice", {0});
  for (const char* field : {"left", "top", "right", "bottom", "enabled"}) {
    c("variable_struct_set", {slices, field, 2});
  }
  c.begin(8, 4);
  c("draw_sprite_stretched", {0, 0, 0, 0, 8, 4});
  EXPECT_EQ(c.picture(), "........|.R....G.|.B....W.|........|");
}

TEST(Pictures, TenThousandSpritesOfOnePageAreOneDrawCall) {
  Canvas c;
  c.begin(8, 8);
  const std::uint64_t before = c.painter.renderer.counters.draw_calls;
  for (int i = 0; i < 10000; ++i) {
    c.painter.set_depth(float(i));
    c.painter.set_blend_mode(BlendMode::Normal);
    draw_sprite(c.painter, SpriteId(0), 0, {float(i % 8), 0});
  }
  c.painter.flush();
  EXPECT_EQ(c.painter.renderer.counters.draw_calls - before, 1U);
}

TEST(Pictures, WildNumbersDrawNothingAndEnd) {
  Canvas c;
  c.begin(2, 1);
  c("draw_sprite_ext", {0, NAN, NAN, 1e300, 1, 1, NAN, white, NAN});
  c("draw_sprite_tiled_ext", {0, 0, NAN, 0, 0, 1e-30, white, 1});
  c("draw_surface", {99, 0, 0});
  c("draw_circle", {NAN, 0, 1e300, false});
  EXPECT_EQ(c.picture(), "..|");
}

// The shapes are as the Studio 1.4 runner drew them.

TEST(Shapes, RectanglesIncludeAllFourEdges) {
  Canvas c;
  c.begin(9, 4);
  c("draw_rectangle", {2, 2, 0, 0, false});
  c("draw_rectangle", {5, 0, 8, 3, true});
  EXPECT_EQ(c.picture(), "WWW..WWWW|WWW..W..W|WWW..W..W|.....WWWW|");
}

TEST(Shapes, Studio2OutlinesAroundTheRectangleAndHasAnotherDefaultFont) {
  formats::GameData data = Canvas::sample_data();
  data.version = {17, {2022, 1}};
  Canvas c(data);
  c.begin(5, 4);
  c("draw_rectangle", {1, 1, 2, 2, true});
  EXPECT_EQ(c.picture(), "WWWW.|W..W.|W..W.|WWWW.|");
  EXPECT_EQ(c.number("string_width", {"iW#"}), 27);
  EXPECT_EQ(c.number("string_height", {"iW#"}), 21);
}

TEST(Shapes, LinesLeaveOutTheirLowerEnd) {
  Canvas c;
  c.begin(8, 4);
  c("draw_line", {0, 0, 4, 0});
  c("draw_line", {6, 3, 6, 0});
  c("draw_point", {1, 2});
  EXPECT_EQ(c.picture(), ".WWWW...|......W.|.W....W.|......W.|");
}

TEST(Shapes, ACircleLiesOnePixelRightAndDown) {
  Canvas c;
  c.begin(11, 5);
  c("draw_circle", {5, 5, 5, false});
  EXPECT_EQ(c.picture(), "...........|....WWWW...|..WWWWWWWW.|..WWWWWWWW.|.WWWWWWWWWW|");
}

TEST(Shapes, APrimitiveMapsItsTextureToThePicture) {
  Canvas c;
  c.begin(2, 2);
  c("draw_primitive_begin_texture", {5, c("sprite_get_texture", {0, 0})});
  for (int i = 0; i < 4; ++i) {
    c("draw_vertex_texture", {i % 2 * 2, i / 2 * 2, 1 - i % 2, i / 2});
  }
  c("draw_primitive_end");
  EXPECT_EQ(c.picture(), "GR|WB|");
}

TEST(Blending, AlphaIsAByteAndBlendsLikeAColour) {
  Canvas c;
  c.begin(1, 1);
  c("draw_clear_alpha", {red, 0.5});
  EXPECT_EQ(c.pixel(0, 0), 0x7F0000FFU);
  c("draw_sprite_ext", {0, 0, -1, -1, 1, 1, 0, green, 0.5});
  EXPECT_EQ(c.pixel(0, 0), 0x7F007F80U);
}

TEST(Blending, ModesAndMasksAreKeptByTheStack) {
  Canvas c;
  c.begin(3, 1);
  c("draw_clear", {red});
  c("gpu_push_state");
  c("draw_set_blend_mode", {1});
  c("draw_point_colour", {0, 0, green | blue});
  c("draw_set_blend_mode", {3});
  c("draw_point_colour", {1, 0, red});
  c("gpu_pop_state");
  c("gpu_set_colourwriteenable", {true, true, false, true});
  c("draw_point_colour", {2, 0, green | blue});
  EXPECT_EQ(c.picture(), "W.G|");
}

TEST(Blending, FogWithNoRangeFlashesASprite) {
  Canvas c;
  c.begin(3, 2);
  c("d3d_set_fog", {true, blue, 0, 0});
  c("draw_sprite", {0, 0, 0, 0});
  EXPECT_EQ(c.picture(), "BB.|BB.|");
}

TEST(Text, IsAlignedKernedAndBrokenAtAHash) {
  Canvas c;
  c.begin(6, 4);
  c("draw_set_font", {0});
  c("draw_set_halign", {2});
  c("draw_text", {6, 0, "AV#A"});
  EXPECT_EQ(c.picture(), ".RGRG.|.BWBW.|...RG.|...BW.|");
}

TEST(Text, IsMeasuredAsInTheRunnerWithNoRenderer) {
  Canvas c(Canvas::sample_data(), false);
  EXPECT_EQ(c.number("string_width", {"aaa bbb"}), 67);
  EXPECT_EQ(c.number("string_height", {""}), 0);
  EXPECT_EQ(c.number("string_height", {"A#"}), 15);
  EXPECT_EQ(c.number("string_height", {"A##B"}), 45);
  EXPECT_EQ(c.number("string_height", {"A\r\nB"}), 30);
  EXPECT_EQ(c.number("string_height", {"A\\#B"}), 15);
  const char* words = "aaa bbb  ccccccc d-e";
  EXPECT_EQ(c.number("string_height_ext", {words, 100, 64}), 315);
  EXPECT_EQ(c.number("string_height_ext", {words, 100, 73}), 215);
  EXPECT_EQ(c.number("string_width_ext", {words, 100, 73}), 70);
  EXPECT_EQ(c.number("string_width_ext", {words, 100, 100}), 103);
}

TEST(Text, TheDefaultFontHasInk) {
  Canvas c;
  c.begin(12, 15);
  c("draw_text", {0, 0, "H"});
  EXPECT_NE(c.picture().find('W'), std::string::npos);
}

TEST(Text, AProportionalSpriteFontDropsTheBorderAndKeepsTheOrigin) {
  Canvas c;
  c.begin(6, 2);
  c("draw_set_font", {c("font_add_sprite_ext", {0, "é", true, 1})});
  c("draw_text", {1, 0, "éé"});
  EXPECT_EQ(c.picture(), "RG.RG.|BW.BW.|");
}

}  // namespace windlass::engine
