#include "engine/world/scores.h"

#include <algorithm>
#include <cmath>

#include "engine/game.h"
#include "engine/world/world.h"
#include "vm/core/archive.h"

namespace windlass::engine {

void Scores::set_score(double value) { score = vm::truncate_to_int32(std::nearbyint(value)); }

void Scores::set_lives(Game& game, double value) {
  value = vm::truncate_to_int32(std::nearbyint(value));
  if (std::exchange(lives, value) > 0 && value <= 0) {
    game.world().perform_in_room_order(event::no_more_lives);
  }
}

void Scores::set_health(Game& game, double value) {
  if (std::exchange(health, value) > 0 && value <= 0) {
    game.world().perform_in_room_order(event::no_more_health);
  }
}

void Scores::add_high_score(const HighScore& entry) {
  const auto place = std::find_if(high_scores.begin(), high_scores.end(),
                                  [&](const HighScore& each) { return each.score < entry.score; });
  if (place != high_scores.end()) {
    std::move_backward(place, high_scores.end() - 1, high_scores.end());
    *place = entry;
  }
}

void Scores::reset() {
  const Scores fresh;
  score = fresh.score;
  lives = fresh.lives;
  health = fresh.health;
}

void Scores::transfer(vm::Archive& archive) { archive(score, lives, health, high_scores); }

}  // namespace windlass::engine
