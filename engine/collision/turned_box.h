#pragma once

#include <array>
#include <span>

#include "engine/collision/body.h"

// Tests against a sprite's box as a rectangle that turns with the instance. Two convex shapes are
// apart if their shadows on the normal of some edge are.
namespace windlass::engine {

using Quad = std::array<Point, 4>;

/// In order round the box. `shift` moves it up and to the left.
Quad turned_corners(const Body& body, float shift = 0);

/// `other` is a point, a line or another such rectangle. `closed` counts mere touching.
bool quad_meets(const Quad& quad, std::span<const Point> other, bool closed = false);
/// As the runner does, this looks only along the quad's own edges, so corners count as square.
bool quad_meets_ellipse(Quad quad, const Box& ellipse, bool closed);

}  // namespace windlass::engine
