#include "engine/time/playhead.h"

#include <algorithm>
#include <cmath>

namespace windlass::engine {
namespace {

enum PlayMode : std::uint32_t { PlayOnce, PlayLoop, PlayPingPong };

}  // namespace

HeadMove move_head(const formats::Sequence& sequence, float from, float to, float direction) {
  const float end = sequence.length > 0 ? sequence.length : 0;
  HeadMove move{from, std::isfinite(to) ? to : 0, direction};
  if (sequence.playback == PlayOnce) {
    move.finished = move.to <= 0 ? direction < 0 : move.to >= end && direction > 0;
    move.to = std::clamp(move.to, 0.0F, end);
  } else if (end == 0) {
    move.to = 0;
  } else if (move.to < 0 || move.to >= end) {
    move.wrapped = true;
    if (sequence.playback == PlayLoop) {
      move.to -= end * std::floor(move.to / end);
    } else {
      const float travelled = std::fmod(std::fabs(move.to), 2 * end);
      move.direction = travelled >= end ? -1 : 1;
      move.to = travelled >= end ? 2 * end - travelled : travelled;
    }
  }
  return move;
}

std::vector<const formats::Keyframe*> passed_keyframes(const formats::Sequence& sequence,
                                                       std::span<const formats::Keyframe> keyframes,
                                                       const HeadMove& move) {
  const float end = sequence.length;
  std::vector<const formats::Keyframe*> passed;
  const auto sweep = [&](float from, float to, bool forwards) {
    const bool takes_last = sequence.playback != PlayPingPong && to == (forwards ? end : 0);
    for (std::size_t i = 0; i < keyframes.size(); ++i) {
      const formats::Keyframe& key = keyframes[forwards ? i : keyframes.size() - 1 - i];
      // The editor puts what is on the last frame a little short of the end.
      constexpr float near_end = 0.0002F;
      const float at = key.frame < end && key.frame > end - near_end ? end : key.frame;
      if ((forwards ? at >= from && at < to : at <= from && at > to) || (takes_last && at == to)) {
        passed.push_back(&key);
      }
    }
  };
  const bool forwards = move.direction > 0;
  if (!move.wrapped) {
    sweep(move.from, move.to, forwards);
    return passed;
  }
  const bool went_forwards = sequence.playback == PlayPingPong ? !forwards : forwards;
  if (const float limit = went_forwards ? end : 0; move.from != limit) {
    sweep(move.from, limit, went_forwards);
  }
  sweep(forwards ? 0 : end, move.to, forwards);
  return passed;
}

int keyframe_at(std::span<const formats::Keyframe> keyframes, float frame, float sequence_length) {
  const auto after = std::ranges::upper_bound(keyframes, frame, {}, &formats::Keyframe::frame);
  if (after == keyframes.begin()) {
    return -1;
  }
  const formats::Keyframe& key = *(after - 1);
  const float end = key.frame + key.length;
  // What lasts to the end of a sequence stays once that has finished.
  const bool covers =
      key.stretch || frame < end || (frame == sequence_length && end == sequence_length);
  return covers ? static_cast<int>(after - keyframes.begin()) - 1 : -1;
}

float frames_per_step(const formats::Sequence& sequence, double steps_per_second) {
  return sequence.speed_unit == 0 ? sequence.speed / static_cast<float>(steps_per_second)
                                  : sequence.speed;
}

}  // namespace windlass::engine
