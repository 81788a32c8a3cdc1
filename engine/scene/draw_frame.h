#pragma once

namespace windlass::engine {

class Game;

/// All the draw events, and the picture. Studio 1's backgrounds scroll afterwards.
void draw_frame(Game& game);

}  // namespace windlass::engine
