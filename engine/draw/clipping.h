#pragma once

#include <functional>

namespace windlass::engine {

class Painter;

/// Shows what `subject` draws only where `mask` draws something that is not transparent. It uses
/// the stencil buffer, calls `mask` twice, and may be nested.
void draw_clipped(Painter& painter, const std::function<void()>& mask,
                  const std::function<void()>& subject);

}  // namespace windlass::engine
