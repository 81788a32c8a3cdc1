#pragma once

#include <cstdint>

#include "engine/geometry.h"
#include "engine/gpu/pipeline.h"

namespace windlass::engine {

/// What `font_enable_effects` adds to a font of distance fields. Lengths are the font's pixels.
struct FontEffects {
  struct Paint {
    bool enabled = false;
    std::uint32_t colour = 0xFFFFFFFF;
    float alpha = 1;

    void transfer(auto& archive) { archive(enabled, colour, alpha); }
  };

  bool enabled = false;
  /// Moves the glyphs' edges outwards, and with them all that is measured from the edges.
  float thickness = 0;
  Paint core{true};
  Paint outline;
  float outline_distance = 1;
  Paint glow;
  /// Where it begins to fade, and where it has faded.
  float glow_start = 0;
  float glow_end = 32;
  Paint shadow{false, 0xFF000000};
  float shadow_softness = 0;
  Point shadow_offset;

  /// `spread` is how far the font's field reaches.
  DistanceFieldStyle text_style(float spread) const;
  DistanceFieldStyle shadow_style(float spread) const;

  /// Visits each under the name that scripts know it by.
  void for_each_parameter(const auto& visit) {
    visit("thickness", thickness);
    visit("coreColour", core.colour);
    visit("coreAlpha", core.alpha);
    visit("outlineEnable", outline.enabled);
    visit("outlineDistance", outline_distance);
    visit("outlineColour", outline.colour);
    visit("outlineAlpha", outline.alpha);
    visit("glowEnable", glow.enabled);
    visit("glowStart", glow_start);
    visit("glowEnd", glow_end);
    visit("glowColour", glow.colour);
    visit("glowAlpha", glow.alpha);
    visit("dropShadowEnable", shadow.enabled);
    visit("dropShadowSoftness", shadow_softness);
    visit("dropShadowOffsetX", shadow_offset.x);
    visit("dropShadowOffsetY", shadow_offset.y);
    visit("dropShadowColour", shadow.colour);
    visit("dropShadowAlpha", shadow.alpha);
  }

  void transfer(auto& archive) {
    archive(enabled, thickness, core, outline, outline_distance, glow, glow_start, glow_end, shadow,
            shadow_softness, shadow_offset);
  }
};

}  // namespace windlass::engine
