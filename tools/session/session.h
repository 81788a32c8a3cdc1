#pragma once

#include <chrono>

#include "engine/audio/recorder.h"
#include "engine/game.h"
#include "engine/input/replay.h"
#include "tools/session/play_options.h"

namespace windlass::tools {

class LiveMods;

/// What a game of a run takes over from a launcher, or from the game before it.
struct Handover {
  /// These are as in engine::GameOptions.
  std::string launcher_folder, working_folder;
  std::int64_t first_frame = 0;
  engine::Replay recording;
  engine::SoundRecorder sound;
};

/// One run of a game, with or without a window: where its input comes from and what it leaves.
class Session {
 public:
  /// Reads the files that the options name, and throws an Error for a bad one.
  Session(const PlayOptions& options, LiveMods& mods, engine::Platform& platform,
          Handover handover = {});

  /// Starts the game or loads the state to begin from.
  void start();
  /// One frame. While a replay has steps to come, it stands in for the player.
  void step(const engine::InputChanges& from_player);
  /// Between steps: reloads the mods if they have been saved. Returns whether the game has changed.
  bool follow_mods();
  /// Whether the game has ended or has run the frames asked for.
  bool over() const;

  /// Writes what the options ask for. After an error there is no state to save.
  void finish(bool after_error);

  /// Whether the game has ended by `game_change`, with frames left to run.
  bool changes_game() const;
  /// Then this takes the place of `finish`.
  Handover hand_over();

  engine::Game& game() { return game_; }
  /// All the input so far.
  engine::Replay& recording() { return recording_; }

 private:
  const PlayOptions& options_;
  LiveMods& mods_;
  std::chrono::steady_clock::time_point mods_checked_;
  engine::Replay replay_;
  engine::Replay recording_;
  engine::SoundRecorder sound_;
  engine::Game game_;
  RoomId room_to_visit_;
  RoomId last_room_stepped_;
};

/// Where a game's saves go unless the user says otherwise.
std::string default_save_folder(const formats::GameData& game);

}  // namespace windlass::tools
