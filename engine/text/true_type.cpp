#include "engine/text/true_type.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "engine/gpu/images.h"
#include "engine/text/typeface.h"
#include "formats/font/outline_font.h"

namespace windlass::embedded {
std::span<const std::uint8_t> sans_font();
std::span<const std::uint8_t> monospaced_font();
}  // namespace windlass::embedded

namespace windlass::engine {
namespace {

/// Draws glyphs into a texture of its own as they are needed, and starts over when that is full.
class TrueTypeface : public Typeface {
 public:
  TrueTypeface(std::unique_ptr<TrueType> font, const TrueTypeFont& source, FontId id)
      : font_(std::move(font)), smooth_(source.smooth || source.distance_field), id_(id) {
    font_->imitate_style(source.bold, source.italic);
    distance_field = source.distance_field;
    spread = distance_field ? float(std::clamp(source.spread, 2, 32)) : 0;
    line_height = float(font_->line_height());
    side_ = std::clamp(int(std::bit_ceil(unsigned(line_height + 2 * spread) * 12)), 256, 2048);
  }

  float advance(char32_t character) override {
    const auto [entry, is_new] = advances_.try_emplace(character);
    if (is_new && character >= ' ') {
      entry->second = float(font_->advance(character));
    }
    return entry->second;
  }

  Picture glyph(Painter& painter, char32_t character) override {
    if (character <= ' ') {
      return {};
    }
    const auto found = glyphs_.find(character);
    if (found != glyphs_.end()) {
      return found->second;
    }
    const Picture picture = add(painter, font_->render(character, int(spread)));
    return glyphs_[character] = picture;
  }

  GpuTexture* own_texture(Renderer& renderer) override {
    if (!texture_) {
      texture_ = renderer.make_texture(side_, side_);
    }
    if (std::exchange(changed_, false)) {
      texture_->write(sheet_);
    }
    return texture_.get();
  }

 private:
  void start_sheet() {
    sheet_ = blank_image(side_, side_);
    // White all over, so that interpolation does not darken the edges.
    for (std::size_t i = 0; i < sheet_.pixels.size(); i += 4) {
      sheet_.pixels[i] = sheet_.pixels[i + 1] = sheet_.pixels[i + 2] = 255;
    }
    glyphs_.clear();
    shelf_ = {};
  }

  Picture add(Painter& painter, TrueType::Bitmap bitmap) {
    // A clear pixel on every side lets the edges fade when the text is scaled.
    const int width = bitmap.image.width + 2;
    const int height = bitmap.image.height + 2;
    if (shelf_.x + width > side_) {
      shelf_ = {0, shelf_.y + shelf_.height};
    }
    if (sheet_.pixels.empty() || shelf_.y + height > side_) {
      painter.flush();
      start_sheet();
    }
    for (std::size_t i = 3; i < bitmap.image.pixels.size() && !smooth_; i += 4) {
      bitmap.image.pixels[i] = bitmap.image.pixels[i] >= 128 ? 255 : 0;
    }
    paste(sheet_, bitmap.image, shelf_.x + 1, shelf_.y + 1);
    const auto box = [&](int x, int y, float unit) {
      return Box{float(x) / unit, float(y) / unit, float(x + width) / unit,
                 float(y + height) / unit};
    };
    const Picture picture{{Texture::Kind::Font, id_.value},
                          float(width),
                          float(height),
                          box(bitmap.left - 1, bitmap.top - 1, 1),
                          box(shelf_.x, shelf_.y, float(side_))};
    shelf_.x += width;
    shelf_.height = std::max(shelf_.height, height);
    changed_ = true;
    return picture;
  }

  std::unique_ptr<TrueType> font_;
  bool smooth_;
  FontId id_;
  int side_ = 0;
  std::unordered_map<char32_t, float> advances_;
  std::unordered_map<char32_t, Picture> glyphs_;
  formats::Image sheet_;
  /// The next free place, and the height of its row.
  PixelRect shelf_;
  bool changed_ = false;
  std::unique_ptr<GpuTexture> texture_;
};

}  // namespace

Blob sans_font_file() { return {nullptr, embedded::sans_font()}; }

Blob monospaced_font_file() { return {nullptr, embedded::monospaced_font()}; }

TrueType::TrueType(std::unique_ptr<formats::OutlineFont> outlines)
    : outlines_(std::move(outlines)),
      ascent_(int(std::ceil(outlines_->ascent()))),
      line_height_(std::max(1, int(std::lround(outlines_->ascent() + outlines_->descent())))) {}

TrueType::~TrueType() = default;

std::unique_ptr<TrueType> TrueType::open(const Blob& file, float pixels) {
  std::unique_ptr<formats::OutlineFont> outlines = formats::OutlineFont::open(file, pixels);
  return std::unique_ptr<TrueType>(outlines ? new TrueType(std::move(outlines)) : nullptr);
}

int TrueType::advance(char32_t character) const {
  return int(std::lround(outlines_->advance(character)));
}

void TrueType::imitate_style(bool bold, bool italic) { outlines_->imitate_style(bold, italic); }

TrueType::Bitmap TrueType::render(char32_t character, int spread) const {
  const formats::OutlineFont::Ink ink = outlines_->draw(character, spread);
  Bitmap bitmap{ink.left,
                ascent_ + ink.top,
                {ink.width, ink.height, std::vector<std::uint8_t>(ink.coverage.size() * 4, 255)}};
  for (std::size_t i = 0; i < ink.coverage.size(); ++i) {
    bitmap.image.pixels[i * 4 + 3] = ink.coverage[i];
  }
  return bitmap;
}

std::unique_ptr<Typeface> make_true_typeface(const TrueTypeFont& font, FontId id) {
  std::unique_ptr<TrueType> opened = TrueType::open(font.file, font.pixels);
  return opened ? std::make_unique<TrueTypeface>(std::move(opened), font, id) : nullptr;
}

}  // namespace windlass::engine
