#include "formats/font/outline_font.h"

#include <freetype/freetype.h>
#include <freetype/ftmodapi.h>
#include <freetype/ftoutln.h>

#include <algorithm>
#include <cmath>
#include <span>

// FreeType and not stb_truetype, which trusts every offset in a file.
namespace windlass::formats {
namespace {

constexpr int steps_per_pixel = 64;

}  // namespace

struct OutlineFont::Face {
  ~Face() { FT_Done_FreeType(library); }

  /// In the font's own units, or null.
  FT_GlyphSlot load(char32_t character) const {
    const bool loaded = FT_Load_Char(face, character, FT_LOAD_NO_SCALE) == 0;
    if (!loaded || face->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
      return nullptr;
    }
    if (thickening != 0) {
      FT_Outline_Embolden(&face->glyph->outline, thickening);
      face->glyph->metrics.horiAdvance += thickening;
    }
    if (slants) {
      // By 12 degrees, in 16.16 fixed point.
      const FT_Matrix shear{0x10000, 0x0366A, 0, 0x10000};
      FT_Outline_Transform(&face->glyph->outline, &shear);
    }
    return face->glyph;
  }

  float to_pixels(FT_Pos units) const {
    constexpr float farthest = 1 << 14;
    return std::clamp(static_cast<float>(units) * scale, -farthest, farthest);
  }

  /// Of the glyph that is loaded, whose outline has been moved to the corner of `plain`. It is
  /// measured on the bitmap, since FreeType's measuring of outlines fails where they overlap.
  Ink distance_field(const Ink& plain, FT_Int spread) const {
    FT_GlyphSlot glyph = face->glyph;
    if (FT_Property_Set(library, "bsdf", "spread", &spread) != 0 ||
        FT_Render_Glyph(glyph, FT_RENDER_MODE_NORMAL) != 0 ||
        FT_Render_Glyph(glyph, FT_RENDER_MODE_SDF) != 0) {
      return {};
    }
    const FT_Bitmap& field = glyph->bitmap;
    Ink ink{plain.left + glyph->bitmap_left, plain.top + plain.height - glyph->bitmap_top,
            static_cast<int>(field.width), static_cast<int>(field.rows)};
    for (std::ptrdiff_t y = 0; y < ink.height; ++y) {
      const unsigned char* row = field.buffer + y * field.pitch;
      ink.coverage.insert(ink.coverage.end(), row, row + ink.width);
    }
    return ink;
  }

  Blob file;
  /// Each font has its own, so that fonts can be used on different threads. It owns the face.
  FT_Library library = nullptr;
  FT_Face face = nullptr;
  float scale = 1;
  FT_Pos thickening = 0;
  bool slants = false;
};

OutlineFont::OutlineFont() : face_(std::make_unique<Face>()) {}

OutlineFont::~OutlineFont() = default;

std::unique_ptr<OutlineFont> OutlineFont::open(const Blob& file, float em_pixels) {
  constexpr int least_units_per_em = 16;
  std::unique_ptr<OutlineFont> font(new OutlineFont);
  Face& own = *font->face_;
  own.file = file;
  const bool usable_size = em_pixels >= 1 && em_pixels <= max_em_pixels;
  if (!usable_size || FT_Init_FreeType(&own.library) != 0 ||
      FT_New_Memory_Face(own.library, own.file.bytes().data(), static_cast<FT_Long>(file.size()), 0,
                         &own.face) != 0 ||
      !FT_IS_SFNT(own.face) || !FT_IS_SCALABLE(own.face) ||
      own.face->units_per_EM < least_units_per_em) {
    return nullptr;
  }
  own.scale = em_pixels / static_cast<float>(own.face->units_per_EM);
  // Only hinted glyphs are loaded at a size. If this fails, so do they.
  FT_Set_Char_Size(own.face, 0, std::lround(em_pixels * steps_per_pixel), 72, 72);
  return font;
}

float OutlineFont::ascent() const { return face_->to_pixels(face_->face->ascender); }

float OutlineFont::descent() const { return -face_->to_pixels(face_->face->descender); }

bool OutlineFont::has(char32_t character) const {
  return FT_Get_Char_Index(face_->face, character) != 0;
}

float OutlineFont::advance(char32_t character) const {
  const FT_GlyphSlotRec* glyph = face_->load(character);
  return glyph != nullptr ? face_->to_pixels(glyph->metrics.horiAdvance) : 0;
}

void OutlineFont::imitate_style(bool bold, bool italic) {
  const FT_Long style = face_->face->style_flags;
  face_->thickening =
      bold && (style & FT_STYLE_FLAG_BOLD) == 0 ? face_->face->units_per_EM / 24 : 0;
  face_->slants = italic && (style & FT_STYLE_FLAG_ITALIC) == 0;
}

OutlineFont::Ink OutlineFont::draw(char32_t character, int spread) const {
  FT_GlyphSlot glyph = face_->load(character);
  if (glyph == nullptr) {
    return {};
  }
  FT_Outline& outline = glyph->outline;
  FT_BBox box;
  FT_Outline_Get_CBox(&outline, &box);
  const float left = std::floor(face_->to_pixels(box.xMin));
  const float bottom = std::floor(face_->to_pixels(box.yMin));
  const float top = std::ceil(face_->to_pixels(box.yMax));
  Ink ink{.left = static_cast<int>(left),
          .top = static_cast<int>(-top),
          .width = static_cast<int>(std::ceil(face_->to_pixels(box.xMax)) - left),
          .height = static_cast<int>(top - bottom)};
  if (std::min(ink.width, ink.height) <= 0 || std::max(ink.width, ink.height) > max_glyph_side) {
    return {};
  }
  for (FT_Vector& point : std::span(outline.points, static_cast<std::size_t>(outline.n_points))) {
    point = {std::lround((face_->to_pixels(point.x) - left) * steps_per_pixel),
             std::lround((face_->to_pixels(point.y) - bottom) * steps_per_pixel)};
  }
  if (spread > 0) {
    return face_->distance_field(ink, spread);
  }
  ink.coverage.resize(static_cast<std::size_t>(ink.width) * ink.height);
  const FT_Bitmap target{.rows = static_cast<unsigned>(ink.height),
                         .width = static_cast<unsigned>(ink.width),
                         .pitch = ink.width,
                         .buffer = ink.coverage.data(),
                         .num_grays = 256,
                         .pixel_mode = FT_PIXEL_MODE_GRAY};
  if (FT_Outline_Get_Bitmap(face_->library, &outline, &target) != 0) {
    return {};
  }
  return ink;
}

OutlineFont::SharpGlyph OutlineFont::draw_sharp(char32_t character) const {
  // The automatic hinter would bend a pixel font, which has no hints as it needs none.
  constexpr FT_Int32 flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_BITMAP;
  // A font whose hints are faulty still has its outlines.
  if (FT_Load_Char(face_->face, character, flags) != 0 &&
      FT_Load_Char(face_->face, character, flags | FT_LOAD_NO_HINTING) != 0) {
    return {};
  }
  FT_GlyphSlot glyph = face_->face->glyph;
  const FT_Bitmap& bitmap = glyph->bitmap;
  // Loading has already worked out the size of the bitmap.
  if (std::max(bitmap.width, bitmap.rows) > max_glyph_side ||
      FT_Render_Glyph(glyph, FT_RENDER_MODE_MONO) != 0 || bitmap.pixel_mode != FT_PIXEL_MODE_MONO) {
    return {};
  }
  SharpGlyph sharp{
      .advance = static_cast<int>(std::clamp<FT_Pos>(
          (glyph->advance.x + steps_per_pixel / 2) / steps_per_pixel, 0, max_glyph_side))};
  if (glyph->outline.n_points == 0) {
    return sharp;
  }
  Ink& ink = sharp.ink;
  ink = {glyph->bitmap_left, -glyph->bitmap_top, static_cast<int>(bitmap.width),
         static_cast<int>(bitmap.rows)};
  for (std::ptrdiff_t y = 0; y < ink.height; ++y) {
    const unsigned char* row = bitmap.buffer + y * bitmap.pitch;
    for (int x = 0; x < ink.width; ++x) {
      ink.coverage.push_back((row[x / 8] & 0x80 >> x % 8) != 0 ? 255 : 0);
    }
  }
  return sharp;
}

}  // namespace windlass::formats
