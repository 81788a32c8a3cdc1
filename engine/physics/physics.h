#pragma once

// What the world asks of physics.
namespace windlass::engine {

class Game;
class Instance;

/// Sets up the physics of `world.room`, if it has any: as it was left if `kept`.
void enter_physics(Game& game, bool kept);
void leave_physics(Game& game, bool keep);
void forget_kept_physics(Game& game);

/// Whether the room has a physics world, which then stands in for speeds and for collisions.
bool has_physics(Game& game);
/// Gives an instance the body that its object defines, in place of any that it had.
void give_body(Game& game, Instance& instance);
/// Moves the bodies and their instances, and runs the Collision events.
void step_physics(Game& game);

}  // namespace windlass::engine
