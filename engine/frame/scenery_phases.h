#pragma once

// The order in which layers, particles and the display follow a room and a frame.
namespace windlass::engine {

class Game;

/// Sets up the scenery of `world.room`, before its instances exist: as it was left if `kept`, else
/// from the room's definition. Also sizes the window and the application surface as the runner
/// does.
void enter_scenery(Game& game, bool kept);
/// After Room End. `keep` is for a persistent room.
void leave_scenery(Game& game, bool keep);
/// Forgets every kept room, when the game restarts.
void forget_kept_scenery(Game& game);
/// After End Step: moves particles and lets the views follow.
void advance_scenery(Game& game);

}  // namespace windlass::engine
