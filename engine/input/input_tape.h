#pragma once

#include "engine/input/replay.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// The input that a game records and plays back by itself, with `debug_input_*`. Its file is a
/// replay of ours, and not the runner's format.
class InputTape : public vm::Topic {
 public:
  /// The bits of `debug_input_filter_*`.
  static constexpr int keyboard = 1, mouse = 2;

  void record(int filter);
  /// Ends the recording.
  Replay take_recording();
  void play(Replay replay);
  /// What the game is to see in this step: the player's input, or what stands in for it.
  const InputChanges& pass(const InputChanges& from_player);

  void transfer(vm::Archive& archive) override;

 private:
  int filter_ = 0;
  Replay recording_, playing_;
  std::int64_t recorded_steps_ = 0, played_steps_ = 0;
  InputChanges mixed_;
};

}  // namespace windlass::engine
