#pragma once

#include <optional>

#include "engine/effects/layer_effects.h"
#include "engine/geometry.h"
#include "engine/gpu/pipeline.h"

namespace windlass::engine {

class Painter;

/// A layer's filter or effect during one Draw event: `begin` goes before the layer's contents, and
/// `end` after them.
class EffectPass {
 public:
  EffectPass(LayerEffects& effects, Painter& painter, const LayerEffect& effect);

  void begin();
  /// `camera` is the corner of the view in the room, by which some filters scroll.
  void end(Point camera);

 private:
  void draw_aside();
  void run_shader(SurfaceId source, Point camera);
  std::vector<float> numbers_of(const EffectParameter& parameter) const;
  Blending own_blending() const;

  LayerEffects& effects_;
  Painter& painter_;
  const LayerEffect& effect_;
  const EffectKind& kind_;
  Blending blending_before_;
  /// Where the layer would have gone, while it is drawn on a surface of its own.
  std::optional<SurfaceId> target_before_;
};

}  // namespace windlass::engine
