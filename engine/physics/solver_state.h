#pragma once

class b2Joint;
class b2World;

namespace windlass::vm {
class Archive;
}

namespace windlass::engine {

/// Saves or loads all that Box2D carries from one step to the next: motion, sleep timers, impulses,
/// contacts in their order, and the broad phase. Before loading, the world has been given the same
/// bodies, fixtures and joints in the same order, and has not been stepped.
void transfer_solver_state(vm::Archive& archive, b2World& world);

/// Zeroes what a new joint leaves unset until its first step, yet reports its reaction from.
void clear_solver_directions(b2Joint& joint);

/// Frees what a step that was cut short still holds, so that the world can be destroyed.
void abandon_step(b2World& world);

}  // namespace windlass::engine
