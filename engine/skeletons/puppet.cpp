#include "engine/skeletons/puppet.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "engine/skeletons/posing.h"

namespace windlass::engine {

float Puppet::Playing::time_within(const spine::Animation& played) const {
  return loops && played.duration > 0 ? time - std::floor(time / played.duration) * played.duration
                                      : std::min(time, played.duration);
}

void Puppet::play(std::int32_t track, Playing next, float mix_time) {
  tracks[track] = {std::move(next), tracks[track].now, 0, mix_time};
}

spine::Posture Puppet::posture(const spine::Skeleton& skeleton) const {
  spine::Posture result = skeleton.setup;
  for (const auto& [slot, name] : attachments) {
    if (slot < result.attachments.size()) {
      result.attachments[slot] = name;
    }
  }
  const auto show = [&](const Playing& playing, spine::Posture& target) {
    if (const spine::Animation* animation = named(skeleton.animations, playing.animation)) {
      spine::apply(skeleton, *animation, playing.time_within(*animation), target);
    }
  };
  for (const auto& [number, track] : tracks) {
    if (track.mixed < track.mix_time) {
      spine::Posture before = result;
      show(track.before, before);
      show(track.now, result);
      fade_in(skeleton, before, result, track.mixed / track.mix_time);
    } else {
      show(track.now, result);
    }
  }
  for (const auto& [place, value] : setup_numbers) {
    if (place < result.numbers.size()) {
      result.numbers[place] += value - skeleton.setup.numbers[place];
    }
  }
  for (const auto& [place, value] : held_numbers) {
    if (place < result.numbers.size()) {
      result.numbers[place] = value;
    }
  }
  return result;
}

}  // namespace windlass::engine
