#pragma once

namespace windlass::engine {

class Game;

/// The phases of one frame, in the runner's order. It stops early once the room or the game ends.
void run_frame(Game& game);

}  // namespace windlass::engine
