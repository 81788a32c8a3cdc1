#pragma once

namespace windlass::engine {

class Game;

/// Runs the Collision events of all instances that touch, and keeps them out of solid ones.
void fire_collision_events(Game& game);

}  // namespace windlass::engine
