#include "engine/text/typeface.h"

#include <algorithm>
#include <unordered_map>

#include "engine/draw/pages.h"
#include "engine/draw/placing.h"
#include "engine/gpu/images.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

class PageTypeface : public Typeface {
 public:
  PageTypeface(formats::Font font, bool with_margin)
      : font_(std::move(font)), margin_(with_margin ? 1 : 0) {
    // The box that newer fonts carry for the characters that they lack.
    constexpr char32_t replacement = 0x25AF;
    std::uint32_t tallest = 0;
    for (const formats::Glyph& glyph : font_.glyphs) {
      by_character_.resize(std::max<std::size_t>(by_character_.size(), glyph.character + 1));
      by_character_[glyph.character] = &glyph;
      tallest = std::max<std::uint32_t>(tallest, glyph.height);
    }
    fallback_ = find(replacement);
    tallest -= std::min(tallest, 2 * font_.sdf_spread);
    line_height = float(font_.line_height != 0 ? font_.line_height : tallest) * font_.scale_y;
    distance_field = font_.sdf_spread != 0;
    spread = float(font_.sdf_spread);
  }

  float advance(char32_t character) override {
    const formats::Glyph* found = find(character);
    return found != nullptr ? float(found->advance) * font_.scale_x : 0;
  }

  float kerning(char32_t previous, char32_t character) override {
    if (const formats::Glyph* found = find(character)) {
      for (const formats::Glyph::Kerning& pair : found->kerning) {
        if (pair.after == previous) {
          return float(pair.amount) * font_.scale_x;
        }
      }
    }
    return 0;
  }

  Picture glyph(Painter& painter, char32_t character) override {
    const formats::Glyph* found = find(character);
    const formats::Region* region = painter.regions.find(font_.region);
    if (found == nullptr || region == nullptr) {
      return {};
    }
    const Point page = painter.pages.size(region->page);
    const Point corner{float(region->x + found->x) - margin_,
                       float(region->y + found->y) - margin_};
    const Point size{float(found->width) + 2 * margin_, float(found->height) + 2 * margin_};
    const float left = float(found->offset) - spread - margin_;
    const float top = -float(font_.ascender_offset) - spread - margin_;
    return {Texture::of(region->page),
            size.x,
            size.y,
            {left * font_.scale_x, top * font_.scale_y, (left + size.x) * font_.scale_x,
             (top + size.y) * font_.scale_y},
            {corner.x / page.x, corner.y / page.y, (corner.x + size.x) / page.x,
             (corner.y + size.y) / page.y}};
  }

 private:
  const formats::Glyph* find(char32_t character) const {
    return character < by_character_.size() && by_character_[character] != nullptr
               ? by_character_[character]
               : fallback_;
  }

  formats::Font font_;
  float margin_;
  std::vector<const formats::Glyph*> by_character_;
  const formats::Glyph* fallback_ = nullptr;
};

class SpriteTypeface : public Typeface {
 public:
  SpriteTypeface(vm::Host& host, const SpriteFont& font) : sprite_(font.sprite) {
    const formats::Sprite* sprite = host.topic<Sprites>().find(font.sprite);
    if (sprite == nullptr) {
      return;
    }
    line_height = float(sprite->height);
    origin_ = {float(sprite->origin_x), float(sprite->origin_y)};
    for (std::size_t i = 0; i < font.characters.size() && i < sprite->frames.size(); ++i) {
      const PixelRect ink = font.proportional ? ink_of(host, sprite->frames[i])
                                              : PixelRect{0, 0, sprite->width, sprite->height};
      const Letter letter{i, float(ink.x), float(ink.width) + float(font.separation)};
      letters_.try_emplace(font.characters[i], letter);
      widest_ = std::max(widest_, letter.advance);
    }
  }

  float advance(char32_t character) override {
    const auto found = letters_.find(character);
    if (found != letters_.end()) {
      return found->second.advance;
    }
    return character == ' ' ? widest_ : 0;
  }

  Picture glyph(Painter& painter, char32_t character) override {
    const auto found = letters_.find(character);
    if (found == letters_.end() || character == ' ') {
      return {};
    }
    Picture picture = picture_of(painter, sprite_, double(found->second.frame));
    const Box box = picture.content;
    const float left = found->second.left + origin_.x;
    picture.content = {box.left - left, box.top - origin_.y, box.right - left,
                       box.bottom - origin_.y};
    return picture;
  }

 private:
  struct Letter {
    std::size_t frame = 0;
    float left = 0;
    float advance = 0;
  };

  static PixelRect ink_of(vm::Host& host, RegionId frame) {
    const Regions& regions = host.topic<Regions>();
    const formats::Region* region = regions.find(frame);
    if (region == nullptr) {
      return {};
    }
    const PixelRect ink = regions.find_added(frame) != nullptr
                              ? opaque_area(host.topic<Pages>().image_of(frame))
                              : PixelRect{};
    return ink.empty() ? PixelRect{region->target_x, 0, region->target_width, 1} : ink;
  }

  SpriteId sprite_;
  Point origin_;
  std::unordered_map<char32_t, Letter> letters_;
  float widest_ = 0;
};

}  // namespace

std::unique_ptr<Typeface> make_page_typeface(const formats::Font& font, bool with_margin) {
  return std::make_unique<PageTypeface>(font, with_margin);
}

std::unique_ptr<Typeface> make_sprite_typeface(vm::Host& host, const SpriteFont& font) {
  return std::make_unique<SpriteTypeface>(host, font);
}

}  // namespace windlass::engine
