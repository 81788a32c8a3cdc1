#pragma once

#include <memory>

#include "engine/gpu/renderer.h"

namespace windlass::engine {

/// Puts off all drawing until some pixels are read, and then does only what still shows. A headless
/// run looks at few of its frames, so this gives the same pixels for a fraction of the work.
std::unique_ptr<Renderer> make_deferred_renderer(std::unique_ptr<Renderer> real);

}  // namespace windlass::engine
