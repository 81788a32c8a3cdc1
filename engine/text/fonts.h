#pragma once

#include <map>
#include <variant>

#include "engine/text/font_effects.h"
#include "engine/text/typeface.h"

namespace windlass::engine {

/// `find(id)` gives a font's description, or null.
class Fonts : public AssetTopic<FontId, formats::Font> {
 public:
  using Source = std::variant<SpriteFont, TrueTypeFont>;

  explicit Fonts(vm::Host& host);

  /// That of the default font for one that does not exist.
  Typeface& typeface(FontId id);
  /// Null for one of the game's own.
  const Source* source(FontId id) const;

  // The painter is flushed before these.

  /// Gives a font that exists other glyphs.
  void set_source(FontId id, Source source);
  void erase(FontId id);
  void unload_all() { typefaces_.clear(); }

  void data_changed(const formats::GameData& before, const formats::GameData& now) override;
  void transfer(vm::Archive& archive) override;

  /// `font_add_enable_aa`.
  bool smooth_added = true;
  std::map<FontId, FontEffects> effects;

 private:
  std::unique_ptr<Typeface> load(FontId id);

  vm::Host& host_;
  std::map<FontId, Source> sources_;
  std::map<FontId, std::unique_ptr<Typeface>> typefaces_;
};

}  // namespace windlass::engine
