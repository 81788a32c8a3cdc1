// Fonts whose glyphs are signed distance fields, and their effects.

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/draw/pages.h"
#include "engine/draw/texture_handle.h"
#include "engine/text/fonts.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

/// Only a font from `font_add` can be drawn anew.
void change_added_font(Painter& painter, FontId id, const auto& change) {
  const auto* found = std::get_if<TrueTypeFont>(painter.fonts.source(id));
  if (found == nullptr) {
    vm::raise("font {} was not added with font_add", id.value);
  }
  TrueTypeFont source = *found;
  change(source);
  painter.flush();
  painter.fonts.edit(id).sdf_spread = source.distance_field ? source.spread : 0;
  painter.fonts.set_source(id, source);
}

/// What the struct leaves out stays as it was.
void enable_font_effects(Painter& painter, FontId id, bool enable,
                         const std::optional<vm::Value>& given) {
  if (painter.fonts.find(id) == nullptr) {
    return;
  }
  FontEffects& effects = painter.fonts.effects[id];
  effects.enabled = enable;
  effects.for_each_parameter([&]<typename T>(std::string name, T& field) {
    vm::Value value = vm::field_of(painter.host, given.value_or(vm::Value()), name);
    if (value.is_undefined() && name.ends_with("Colour")) {
      value =
          vm::field_of(painter.host, given.value_or(vm::Value()), name.erase(name.size() - 2, 1));
    }
    field = value.is_undefined() ? field : vm::Converter<T>::from(value, 2);
  });
}

/// Gives where the glyph is on the font's texture.
vm::Value cache_glyph(Painter& painter, FontId id, std::uint32_t character) {
  if (painter.fonts.find(id) == nullptr) {
    return {};
  }
  const Picture glyph = painter.fonts.typeface(id).glyph(painter, character);
  const Box uv = glyph.uv;
  const Point size = glyph.texture.kind == Texture::Kind::Page
                         ? painter.pages.size(TextureId(glyph.texture.index))
                         : TextureHandle{TextureHandle::Kind::Font, id.value}.size(painter);
  // Each glyph has a clear pixel around it.
  return vm::struct_of(painter.host, {{"x", std::round(uv.left * size.x) + 1},
                                      {"y", std::round(uv.top * size.y) + 1}});
}

}  // namespace

void declare_distance_field_fonts(vm::BuiltinTable& table) {
  table.add("font_enable_sdf", [](Painter& painter, FontId id, bool on) {
    change_added_font(painter, id, [&](TrueTypeFont& font) { font.distance_field = on; });
  });
  table.add("font_sdf_spread", [](Painter& painter, FontId id, int spread) {
    change_added_font(painter, id,
                      [&](TrueTypeFont& font) { font.spread = std::clamp(spread, 2, 32); });
  });
  table.add("font_enable_effects", enable_font_effects);
  table.add("font_cache_glyph", cache_glyph);
}

}  // namespace windlass::engine
