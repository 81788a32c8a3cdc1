#include "engine/sequences/sampling.h"

#include <algorithm>
#include <cmath>

#include "engine/assets/curves.h"

namespace windlass::engine {
namespace {

/// What one keyframe says of one channel: a value that is held for a while, or a curve.
struct KeySpan {
  float start = 0, end = 0;
  float value = 0;
  const formats::CurveChannel* curve = nullptr;
  float curve_scale = 1;

  float at(float frame) const {
    if (curve == nullptr) {
      return value;
    }
    const float share = end > start ? std::clamp((frame - start) / (end - start), 0.0F, 1.0F) : 0;
    return static_cast<float>(evaluate_channel(*curve, share)) * curve_scale;
  }
};

std::optional<KeySpan> span_of(const formats::GameData& game, const formats::Track& track,
                               std::size_t index, int channel, float sequence_length) {
  const formats::Keyframe& keyframe = track.keyframes[index];
  const bool is_colour = track.type == formats::TrackType::Colour;
  const auto numbered = [&](int number) {
    return std::ranges::find(keyframe.channels, number, &formats::KeyChannel::channel);
  };
  // A colour or a curve on the first channel serves for all.
  const auto key = numbered(channel) != keyframe.channels.end() ? numbered(channel) : numbered(0);
  if (key == keyframe.channels.end()) {
    return std::nullopt;
  }
  const formats::AnimationCurve* curve = key->own_curve ? &*key->own_curve
                                         : CurveId(key->asset).within(game.curves)
                                             ? &game.curves[key->asset]
                                             : nullptr;
  const bool is_last = index + 1 == track.keyframes.size();
  const float stretched_end = is_last ? sequence_length + 1 : track.keyframes[index + 1].frame;
  KeySpan span{keyframe.frame, keyframe.stretch ? stretched_end : keyframe.frame + keyframe.length};
  if (curve != nullptr && !curve->channels.empty()) {
    span.curve = &curve->channels[std::min<std::size_t>(channel, curve->channels.size() - 1)];
    span.curve_scale = is_colour ? 1.0F / 255 : 1;
    return span;
  }
  if (!is_colour && key->channel != channel) {
    return std::nullopt;
  }
  span.end = span.end - span.start > 1 ? span.end - (is_colour ? 1.0F : 0.0F) : span.start;
  span.value = is_colour ? static_cast<float>(key->colour >> (channel + 3) % 4 * 8 & 0xFF) / 255
                         : key->value;
  return span;
}

}  // namespace

std::optional<float> sample_track(const formats::GameData& game, const formats::Track& track,
                                  int channel, float frame, float sequence_length) {
  const std::size_t split =
      std::ranges::upper_bound(track.keyframes, frame, {}, &formats::Keyframe::frame) -
      track.keyframes.begin();
  std::optional<KeySpan> before, after;
  for (std::size_t i = split; i > 0 && !before; --i) {
    before = span_of(game, track, i - 1, channel, sequence_length);
  }
  for (std::size_t i = split; i < track.keyframes.size() && !after; ++i) {
    after = span_of(game, track, i, channel, sequence_length);
  }
  if (!before) {
    return after ? std::optional(after->at(frame)) : std::nullopt;
  }
  if (!after || frame <= before->end || track.interpolation == 0) {
    return before->at(frame);
  }
  const float share = (frame - before->end) / (after->start - before->end);
  return after->at(frame) * share + before->at(frame) * (1 - share);
}

float integrate_track(const formats::GameData& game, const formats::Track& track, float from,
                      float to, float sequence_length) {
  // The middle of each piece between keyframes gives a held or a blended value exactly.
  constexpr int parts_of_piece = 4;
  float sum = 0;
  const auto add_until = [&](float end) {
    const float step = (std::min(end, to) - from) / parts_of_piece;
    for (int i = 0; i < parts_of_piece && step > 0; ++i) {
      sum += step * sample_track(game, track, 0, from + step / 2, sequence_length).value_or(1);
      from += step;
    }
  };
  for (const formats::Keyframe& keyframe : track.keyframes) {
    add_until(keyframe.frame);
    add_until(keyframe.frame + keyframe.length);
  }
  add_until(to);
  return std::max(sum, 0.0F);
}

}  // namespace windlass::engine
