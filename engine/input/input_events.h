#pragma once

namespace windlass::engine {

class Game;

/// Fires the keyboard and mouse events of this step, and reports gamepads that came or went.
void fire_input_events(Game& game);

}  // namespace windlass::engine
