#include "engine/text/font_effects.h"

#include <algorithm>

namespace windlass::engine {
namespace {

/// The level of a field at some distance outside the glyph.
float field_level(float distance, float spread) { return 0.5F - distance / (2 * spread); }

/// The field is 0 beyond its reach, where a glow has to have ended.
void fade_between(DistanceFieldStyle& style, float outer, float inner) {
  style.glow_edge = std::max(outer, 0.0F);
  style.glow_full = std::max(inner, style.glow_edge + 0.001F);
}

}  // namespace

DistanceFieldStyle FontEffects::text_style(float spread) const {
  DistanceFieldStyle style{rgba(core.colour, core.alpha), field_level(thickness, spread)};
  // With no glow, the outermost part fades into its own colour.
  style.glow = rgba(outline.enabled ? outline.colour : core.colour, 0);
  if (outline.enabled) {
    style.outline = rgba(outline.colour, outline.alpha);
    style.outline_edge = std::max(field_level(thickness + outline_distance, spread), 0.01F);
  }
  if (glow.enabled) {
    style.glow = rgba(glow.colour, glow.alpha);
    fade_between(style, field_level(thickness + glow_end, spread),
                 field_level(thickness + glow_start, spread));
  }
  return style;
}

DistanceFieldStyle FontEffects::shadow_style(float spread) const {
  DistanceFieldStyle style{.core_edge = 2, .glow = rgba(shadow.colour, shadow.alpha)};
  const float half = std::max(shadow_softness, 1.0F) / 2;
  fade_between(style, field_level(thickness + half, spread), field_level(thickness - half, spread));
  return style;
}

}  // namespace windlass::engine
