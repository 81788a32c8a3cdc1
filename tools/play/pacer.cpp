#include "tools/play/pacer.h"

#include <algorithm>
#include <thread>

namespace windlass::tools {

Pacer::Clock::time_point Pacer::deadline(Clock::time_point now, double frames_per_second) {
  const auto length = std::chrono::duration_cast<Clock::duration>(
      std::chrono::duration<double>(1 / frames_per_second));
  // Counting from the last deadline keeps the rate exact, however late each sleep wakes.
  const Clock::time_point next = due_.value_or(now) + length;
  due_ = now - next > length ? now : next;
  return *due_;
}

void Pacer::wait(double frames_per_second) {
  const Clock::time_point now = Clock::now();
  measure(now);
  std::this_thread::sleep_until(deadline(now, frames_per_second));
  frame_began_ = Clock::now();
}

void Pacer::measure(Clock::time_point now) {
  using Seconds = std::chrono::duration<double>;
  busy_ += now - frame_began_;
  ++frames_;
  if (const Seconds counted = now - counting_since_; counted.count() >= 1) {
    rates_ = {frames_ / counted.count(), frames_ / std::max(Seconds(busy_).count(), 1e-6)};
    counting_since_ = now;
    busy_ = {};
    frames_ = 0;
  }
}

}  // namespace windlass::tools
