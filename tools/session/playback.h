#pragma once

#include <chrono>
#include <set>

#include "engine/debug/rewind.h"
#include "engine/input/replay.h"

namespace windlass::tools {

class Session;

/// Moves a game through time: pausing, speed, rewinding, save states and recorded takes.
/// All but `paused` and `speed` are for use between steps.
class Playback {
 public:
  static constexpr int slot_count = 5;
  enum class Take : std::uint8_t { None, Recording, Recorded, Replaying };

  explicit Playback(Session& session);

  /// Whether it is time for a step. Slow steps wait here, so that the window stays lively.
  bool is_due();
  /// The steps a second that the loop is to keep to.
  double pace() const;
  void step(engine::InputChanges input);
  void advance_one_frame() { paused = one_frame_ = true; }

  /// False at the oldest state.
  bool go_back(std::int64_t frames);
  /// These throw an Error.
  void save_state(const std::string& path);
  void load_state(const std::string& path);
  /// Beside the game's save folder, where the game cannot reach.
  std::string slot_path(int slot) const;

  /// A take is a state, and the input from there on.
  void begin_take();
  void end_take();
  void replay_take();
  /// Writes `stem.state` and `stem.json`.
  void save_take(const std::string& stem) const;
  Take take() const { return take_; }
  std::int64_t take_frames() const;

  bool paused = false;
  double speed = 1;
  engine::Rewind rewind;

 private:
  double rate() const;
  void track_held_inputs(const engine::InputChanges& input);
  /// Makes the input lead from what the game thinks is held to what the player holds.
  void resync_held_inputs(engine::InputChanges& input);

  Session& session_;
  engine::Game& game_;
  bool one_frame_ = false;
  std::chrono::steady_clock::time_point due_;
  std::set<std::int32_t> keys_held_;
  std::set<engine::MouseButton> buttons_held_;
  bool held_inputs_stale_ = false;
  Take take_ = Take::None;
  std::vector<std::uint8_t> take_state_;
  engine::Replay take_input_;
  std::int64_t take_start_ = 0, take_end_ = 0;
};

}  // namespace windlass::tools
