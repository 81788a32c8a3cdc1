#pragma once

#include <array>
#include <string>

#include "vm/core/context.h"

namespace windlass::engine {

class Game;

/// The score, lives and health that every game is given, and the table of high scores.
struct Scores : vm::Topic {
  struct HighScore {
    std::string name = "<nobody>";
    std::int32_t score = 0;

    void transfer(auto& archive) { archive(name, score); }
  };

  /// The score and the lives are whole numbers.
  void set_score(double value);
  /// These two fire their event when the value runs out.
  void set_lives(Game& game, double value);
  void set_health(Game& game, double value);
  void add_high_score(const HighScore& entry);
  /// As a game starts. The high scores stay.
  void reset();

  void transfer(vm::Archive& archive) override;

  double score = 0;
  double lives = -1;
  double health = 100;
  std::array<HighScore, 10> high_scores;
};

}  // namespace windlass::engine
