#pragma once

#include <cstdint>

namespace windlass::engine {

class Painter;
class Simulation;
struct RigidBody;

/// `flags` are GML's `phy_debug_render_*`.
void draw_physics_world(Painter& painter, Simulation& simulation, std::uint32_t flags);
/// Outlines one body's shapes and joints in the pen's colour.
void draw_physics_body(Painter& painter, const Simulation& simulation, const RigidBody& body);

}  // namespace windlass::engine
