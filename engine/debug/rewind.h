#pragma once

#include <cstdint>
#include <deque>
#include <vector>

namespace windlass::engine {

class Game;

/// A game's recent past. The newest state is kept whole, and each older one as its difference from
/// the next. States are taken less often when they are large or slow to take.
class Rewind {
 public:
  struct Limits {
    std::size_t bytes = std::size_t{256} << 20;
    double seconds = 60;
    /// The part of a frame's time that recording may take on average.
    double time_share = 0.05;
  };

  explicit Rewind(Game& game) : game_(game) {}

  /// After each step.
  void record();
  /// Goes back to the newest state that is at least this many frames old, or else to the oldest,
  /// and forgets what came after. False if there is no earlier state.
  bool go_back(std::int64_t frames);
  void clear();

  /// How far back it reaches.
  double seconds() const;
  std::size_t bytes() const { return newest_.bytes.size() + delta_bytes_; }
  /// Frames between states.
  std::int64_t interval() const { return interval_; }

  Limits limits;

 private:
  struct Moment {
    std::int64_t frame = 0;
    /// On `clock_`.
    double time = 0;
    std::vector<std::uint8_t> bytes;
  };

  void choose_interval(double seconds_taken, std::size_t bytes_added);
  void forget_oldest();

  Game& game_;
  Moment newest_;
  std::deque<Moment> older_;
  std::size_t delta_bytes_ = 0;
  /// Seconds of play, at the speeds of the rooms.
  double clock_ = 0;
  std::int64_t interval_ = 1;
  double usual_seconds_ = 0;
  double usual_bytes_ = 0;
};

}  // namespace windlass::engine
