#pragma once

namespace windlass::engine {

class Game;
class Instance;

/// Takes the animations of an instance with a skeletal sprite one step on, with their events:
/// Animation Event, Animation End and Animation Update.
void step_skeleton(Game& game, Instance& instance);

}  // namespace windlass::engine
