#include "engine/audio/space.h"

#include <algorithm>
#include <cmath>

namespace windlass::engine {
namespace {

SpacePoint offset_between(const SpacePoint& from, const SpacePoint& to) {
  return {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
}

double length_of(const SpacePoint& a) { return std::hypot(a[0], a[1], a[2]); }

/// How far `a` reaches along a direction.
double along(const SpacePoint& a, const SpacePoint& direction) {
  const double length = length_of(direction);
  return length > 0 ? (a[0] * direction[0] + a[1] * direction[1] + a[2] * direction[2]) / length
                    : 0;
}

}  // namespace

double SoundListener::attenuation(const SoundEmitter& emitter) const {
  const double start = emitter.reference_distance;
  const double limit = emitter.greatest_distance;
  const double factor = emitter.falloff_factor;
  const double distance = length_of(offset_between(position, emitter.position));
  const double clamped = std::min(std::max(distance, start), limit);
  const auto inverse = [&](double at) {
    return start / std::max(start + factor * (at - start), 0.0);
  };
  const auto linear = [&](double at) { return 1 - factor * (at - start) / (limit - start); };
  const auto exponent = [&](double at) { return std::pow(at / start, -factor); };
  const auto scale = [&] { return std::pow((limit - clamped) / (limit - start), clamped / limit); };
  double gain = 1;
  switch (falloff) {
    case Falloff::None: break;
    case Falloff::Inverse: gain = inverse(distance); break;
    case Falloff::InverseClamped: gain = inverse(clamped); break;
    case Falloff::InverseScaled: gain = inverse(clamped) * scale(); break;
    case Falloff::Linear: gain = linear(std::min(distance, limit)); break;
    case Falloff::LinearClamped: gain = linear(clamped); break;
    case Falloff::Exponent: gain = exponent(distance); break;
    case Falloff::ExponentClamped: gain = exponent(clamped); break;
    case Falloff::ExponentScaled: gain = exponent(clamped) * scale(); break;
  }
  return std::isnan(gain) ? 1 : std::clamp(gain, 0.0, 1.0);
}

double SoundListener::pan(const SoundEmitter& emitter) const {
  const SpacePoint right{ahead[1] * up[2] - ahead[2] * up[1], ahead[2] * up[0] - ahead[0] * up[2],
                         ahead[0] * up[1] - ahead[1] * up[0]};
  const SpacePoint offset = offset_between(position, emitter.position);
  // Within the reference distance a sound closes in on the middle, so that one that passes the
  // listener does not leap from ear to ear.
  const double reach = std::max(length_of(offset), emitter.reference_distance);
  return reach > 0 ? along(offset, right) / reach : 0;
}

double SoundListener::doppler_shift(const SoundEmitter& emitter) const {
  constexpr double speed_of_sound = 343.3;
  const SpacePoint towards = offset_between(emitter.position, position);
  return std::max(speed_of_sound - along(velocity, towards), 1.0) /
         std::max(speed_of_sound - along(emitter.velocity, towards), 1.0);
}

}  // namespace windlass::engine
