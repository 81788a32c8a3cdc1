#include <gtest/gtest.h>

#include "engine/text/true_type.h"
#include "tools/media/true_type.h"

namespace windlass {
namespace {

/// How many rows of a glyph have ink. Fails if a pixel is partly covered.
int inked_rows(const tools::RenderedFont& font, const formats::Glyph& glyph) {
  int rows = 0;
  for (int y = glyph.y; y < glyph.y + glyph.height; ++y) {
    bool has_ink = false;
    for (int x = glyph.x; x < glyph.x + glyph.width; ++x) {
      const int alpha = font.sheet.pixels[std::size_t{4} * (y * font.sheet.width + x) + 3];
      EXPECT_TRUE(alpha == 0 || alpha == 255);
      has_ink = has_ink || alpha != 0;
    }
    rows += has_ink ? 1 : 0;
  }
  return rows;
}

TEST(SharpFont, KeepsStrokesThatAreThinnerThanAPixel) {
  for (const float points : {6.0F, 7.0F, 8.0F, 9.0F, 12.0F}) {
    const tools::RenderedFont font = tools::render_true_type(
        engine::sans_font_file().bytes(), "sans", points, {u' ', u'F', u'I', u'L', u'l'}, false);
    ASSERT_EQ(font.glyphs.size(), 5U);
    for (const formats::Glyph& glyph : font.glyphs) {
      SCOPED_TRACE(::testing::Message() << points << " points, " << char(glyph.character));
      EXPECT_GT(glyph.advance, 0);
      // A capital is about as many pixels high as 0.9 times the points.
      EXPECT_NEAR(inked_rows(font, glyph), glyph.character == ' ' ? 0 : 0.92 * points, 1.1);
    }
  }
}

}  // namespace
}  // namespace windlass
