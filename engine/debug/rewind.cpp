#include "engine/debug/rewind.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "engine/debug/delta.h"
#include "engine/frame/save_state.h"
#include "engine/game.h"
#include "engine/world/world.h"

namespace windlass::engine {

void Rewind::record() {
  clock_ += 1 / game_.world().room.speed;
  if (limits.bytes == 0) {
    clear();
    return;
  }
  if (!newest_.bytes.empty() && game_.frame() - newest_.frame < interval_) {
    return;
  }
  const auto began = std::chrono::steady_clock::now();
  Moment now{game_.frame(), clock_, take_snapshot(game_)};
  std::size_t added = 0;
  if (!newest_.bytes.empty()) {
    newest_.bytes = make_delta(now.bytes, newest_.bytes);
    added = newest_.bytes.size();
    delta_bytes_ += added;
    older_.push_back(std::move(newest_));
  }
  newest_ = std::move(now);
  forget_oldest();
  choose_interval(std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(),
                  added);
}

void Rewind::forget_oldest() {
  while (!older_.empty() &&
         (bytes() > limits.bytes || clock_ - older_.front().time > limits.seconds)) {
    delta_bytes_ -= older_.front().bytes.size();
    older_.pop_front();
  }
}

void Rewind::choose_interval(double seconds_taken, std::size_t bytes_added) {
  constexpr double weight = 0.2;
  constexpr double longest_gap_seconds = 5;
  usual_seconds_ += (seconds_taken - usual_seconds_) * weight;
  usual_bytes_ += (static_cast<double>(bytes_added) - usual_bytes_) * weight;
  const double speed = game_.world().room.speed;
  const double for_time = usual_seconds_ * speed / limits.time_share;
  const double for_memory = usual_bytes_ * speed * limits.seconds / double(limits.bytes);
  interval_ = std::llround(
      std::clamp(std::ceil(std::max(for_time, for_memory)), 1.0, speed * longest_gap_seconds));
}

bool Rewind::go_back(std::int64_t frames) {
  const std::int64_t target = game_.frame() - frames;
  while (!older_.empty() && newest_.frame > target) {
    Moment earlier = std::move(older_.back());
    older_.pop_back();
    delta_bytes_ -= earlier.bytes.size();
    earlier.bytes = apply_delta(newest_.bytes, earlier.bytes);
    newest_ = std::move(earlier);
  }
  if (newest_.bytes.empty() || newest_.frame >= game_.frame()) {
    return false;
  }
  restore_snapshot(game_, newest_.bytes);
  clock_ = newest_.time;
  return true;
}

void Rewind::clear() {
  newest_ = {};
  older_.clear();
  delta_bytes_ = 0;
}

double Rewind::seconds() const {
  return newest_.bytes.empty() ? 0 : clock_ - (older_.empty() ? newest_ : older_.front()).time;
}

}  // namespace windlass::engine
