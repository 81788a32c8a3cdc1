#include "engine/draw/clipping.h"

#include "engine/draw/painter.h"

namespace windlass::engine {

void draw_clipped(Painter& painter, const std::function<void()>& mask,
                  const std::function<void()>& subject) {
  const GpuState usual = painter.pipeline().gpu;
  // The buffer holds the number of masks that cover each pixel.
  const std::int32_t level = usual.stencil.enabled ? usual.stencil.reference : 0;
  const auto mark = [&](std::int32_t from, StencilAction action) {
    GpuState unseen = usual;
    unseen.channels = {};
    unseen.depth_write = false;
    unseen.alpha_test = true;
    unseen.alpha_reference = 0;
    unseen.stencil = {
        .enabled = true, .test = Comparison::Equal, .reference = from, .on_pass = action};
    painter.set_gpu(unseen);
    mask();
  };
  mark(level, StencilAction::Increment);
  GpuState clipped = usual;
  clipped.stencil = {.enabled = true, .test = Comparison::Equal, .reference = level + 1};
  painter.set_gpu(clipped);
  subject();
  mark(level + 1, StencilAction::Decrement);
  painter.set_gpu(usual);
}

}  // namespace windlass::engine
