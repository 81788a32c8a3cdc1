#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/base/blob.h"

// Saving and loading a whole game. None of these may be called while a script is running.
namespace windlass::engine {

class Game;

/// The state as it is kept in memory: quick to make, and not compressed.
std::vector<std::uint8_t> take_snapshot(Game& game);
/// For a snapshot that this game took.
void restore_snapshot(Game& game, Bytes snapshot);

/// The content of a save state file.
std::vector<std::uint8_t> make_state_file(Game& game);
/// Throws an Error that begins with `name`, and then leaves the game as it was.
void load_state_file(Game& game, Bytes file, const std::string& name);

/// `game_save` and `game_load`, with a file of the game's sandbox. A failure is a warning.
void save_game(Game& game, const std::string& file);
void load_game(Game& game, const std::string& file);
/// The same with the buffers of `BufferSaves`. Says whether a game was loaded.
bool follow_buffer_saves(Game& game);

}  // namespace windlass::engine
