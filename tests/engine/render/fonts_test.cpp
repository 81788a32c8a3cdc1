#include <gtest/gtest.h>

#include <algorithm>

#include "engine/files/sandbox.h"
#include "engine/text/true_type.h"
#include "tests/engine/render/canvas.h"
#include "vm/core/state_stream.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

vm::Value add_monospaced_font(Canvas& c, bool bold = false, bool italic = false) {
  c.game.topic<Sandbox>().write("mono.ttf", monospaced_font_file().bytes());
  vm::Value font = c("font_add", {"mono.ttf", 48, bold, italic, 32, 127});
  c("draw_set_font", {font});
  return font;
}

/// One row of pixels through an upright bar.
std::string row_through_bar(Canvas& c, int row = 36) {
  c.begin(50, 1);
  c("draw_text", {0, -row, "|"});
  return c.picture();
}

TEST(AddedFonts, ImitateBoldAndItalic) {
  Canvas c;
  add_monospaced_font(c);
  const std::string plain = row_through_bar(c);
  EXPECT_EQ(row_through_bar(c, 16), plain);
  add_monospaced_font(c, true);
  EXPECT_GE(std::ranges::count(row_through_bar(c), 'W'), std::ranges::count(plain, 'W') + 2);
  add_monospaced_font(c, false, true);
  EXPECT_NEAR(row_through_bar(c, 16).find('W'), row_through_bar(c).find('W') + 4, 1);
}

TEST(DistanceFieldFonts, HaveTheSameShapeAndTakeEffects) {
  Canvas c;
  const vm::Value font = add_monospaced_font(c);
  const std::string plain = row_through_bar(c);
  c("font_enable_sdf", {font, true});
  c("font_sdf_spread", {font, 12});
  EXPECT_EQ(c.number("font_get_sdf_enabled", {font}), 1);
  EXPECT_EQ(c.number("font_get_sdf_spread", {font}), 12);
  EXPECT_NEAR(row_through_bar(c).find('W'), plain.find('W'), 1);
  EXPECT_NEAR(row_through_bar(c).rfind('W'), plain.rfind('W'), 1);

  c("font_enable_effects", {font, true,
                            vm::struct_of(c.game, {{"coreColor", green},
                                                   {"outlineEnable", true},
                                                   {"outlineDistance", 4},
                                                   {"outlineColour", red},
                                                   {"dropShadowEnable", true},
                                                   {"dropShadowOffsetX", 20},
                                                   {"dropShadowColour", blue}})});
  vm::load_state(c.game, vm::save_state(c.game), "state");
  const std::string dressed = row_through_bar(c);
  EXPECT_NEAR(dressed.find('G'), plain.find('W'), 1) << dressed;
  EXPECT_NEAR(dressed.find('R') + 4, plain.find('W'), 1) << dressed;
  EXPECT_NEAR(dressed.find('B'), plain.find('W') + 20, 1) << dressed;

  c("font_enable_effects",
    {font, true, vm::struct_of(c.game, {{"glowEnable", true}, {"glowStart", 8}, {"glowEnd", 11}})});
  EXPECT_NEAR(row_through_bar(c).find('W') + 8, plain.find('W'), 1);
  c("font_enable_effects", {font, false});
  EXPECT_EQ(row_through_bar(c).find_first_of("RGB"), std::string::npos);
  EXPECT_GT(vm::field_of(c.game, c("font_cache_glyph", {font, 65}), "x").to_real(), 24);
}

}  // namespace
}  // namespace windlass::engine
