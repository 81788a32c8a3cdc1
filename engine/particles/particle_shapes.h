#pragma once

#include "engine/particles/particle_system.h"
#include "formats/image/image.h"

namespace windlass::engine {

/// A white picture in the likeness of one of the runner's particle shapes.
formats::Image draw_particle_shape(ParticleShape shape);

}  // namespace windlass::engine
