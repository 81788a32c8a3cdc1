#include "engine/audio/mixer.h"

#include <algorithm>
#include <cmath>

#include "formats/audio/wav.h"

namespace windlass::engine {
namespace {

/// From full gain to none in five milliseconds.
constexpr float gain_step = 1 / (0.005F * Mixer::rate);
/// Fast-forwarding starts sounds faster than they play out.
constexpr std::size_t most_channels = 256;

void glide(float& gain, float target) {
  gain = std::abs(target - gain) <= gain_step ? target
                                              : gain + std::copysign(gain_step, target - gain);
}

}  // namespace

void Mixer::follow(std::span<const Cue> cues, std::span<const BusSettings> buses) {
  buses_.follow(buses);
  for (Channel& channel : channels_) {
    channel.dropped = !channel.cue.is_last;
  }
  for (const Cue& cue : cues) {
    const auto known =
        std::find_if(channels_.begin(), channels_.end(),
                     [&](const Channel& channel) { return channel.cue.take == cue.take; });
    if (known != channels_.end()) {
      known->cue = cue;
      known->dropped = false;
      if (known->reader.clip() != cue.clip) {
        known->reader = ClipReader(cue.clip);
      }
    } else if (channels_.size() < most_channels) {
      // A sound keeps its attack, but one that is entered midway fades in.
      const bool from_start = cue.position == 0 && !cue.paused;
      channels_.push_back(
          {cue, ClipReader(cue.clip), cue.position * cue.clip->rate,
           from_start ? StereoFrame{cue.left_gain, cue.right_gain} : StereoFrame()});
    }
  }
}

void Mixer::Channel::add_to(std::span<StereoFrame> output) {
  const Clip& clip = *cue.clip;
  const bool silenced = dropped || cue.paused;
  const double step = cue.pitch * clip.rate / rate;
  const double loop_start = std::round(cue.loop_start * clip.rate);
  const double loop_end = std::round(cue.loop_end * clip.rate);
  const bool loops = cue.loops && loop_end > loop_start;
  double end = loops && position <= loop_end ? loop_end : static_cast<double>(clip.frames);
  for (StereoFrame& frame : output) {
    if (loops && position >= end) {
      position = loop_start + std::fmod(position - end, loop_end - loop_start);
      end = loop_end;
    }
    if (position >= end || (silenced && gain.left == 0 && gain.right == 0)) {
      return;
    }
    glide(gain.left, silenced ? 0 : cue.left_gain);
    glide(gain.right, silenced ? 0 : cue.right_gain);
    const auto index = static_cast<std::int64_t>(position);
    const auto share = static_cast<float>(position - static_cast<double>(index));
    const StereoFrame a = reader.at(index);
    const StereoFrame b = position + 1 < end ? reader.at(index + 1) : a;
    frame.left += (a.left + (b.left - a.left) * share) * gain.left;
    frame.right += (a.right + (b.right - a.right) * share) * gain.right;
    position += step;
  }
}

bool Mixer::Channel::is_over() const {
  const bool at_end = !cue.loops && position >= static_cast<double>(cue.clip->frames);
  return dropped ? at_end || (gain.left == 0 && gain.right == 0) : at_end && cue.is_last;
}

void Mixer::mix(std::span<std::int16_t> samples) {
  buses_.begin(samples.size() / 2);
  for (Channel& channel : channels_) {
    channel.add_to(buses_.input(channel.cue.bus));
  }
  std::erase_if(channels_, [](const Channel& channel) { return channel.is_over(); });
  const std::span<const StereoFrame> sum = buses_.finish();
  for (std::size_t i = 0; i < sum.size(); ++i) {
    samples[2 * i] = formats::to_16_bits(sum[i].left);
    samples[2 * i + 1] = formats::to_16_bits(sum[i].right);
  }
}

}  // namespace windlass::engine
