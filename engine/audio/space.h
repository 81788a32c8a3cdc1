#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "engine/audio/fader.h"

// Sound in three dimensions, by the rules of OpenAL, which the runner uses.
namespace windlass::engine {

using SpacePoint = std::array<double, 3>;

/// GML's `audio_falloff_*`.
enum class Falloff : std::int32_t {
  None,
  Inverse,
  InverseClamped,
  Linear,
  LinearClamped,
  Exponent,
  ExponentClamped,
  InverseScaled,
  ExponentScaled,
};

struct SoundEmitter {
  static constexpr std::string_view noun = "audio emitter";

  SpacePoint position{};
  SpacePoint velocity{};
  double reference_distance = 100;
  double greatest_distance = 100000;
  double falloff_factor = 1;
  Fader gain;
  double pitch = 1;
  std::int32_t listener_mask = 1;

  void transfer(auto& archive) {
    archive(position, velocity, reference_distance, greatest_distance, falloff_factor, gain, pitch,
            listener_mask);
  }
};

struct SoundListener {
  SpacePoint position{};
  SpacePoint velocity{};
  SpacePoint ahead{0, 0, 1};
  SpacePoint up{0, 1, 0};
  Falloff falloff = Falloff::None;

  /// What distance leaves of an emitter's sound, from 0 to 1.
  double attenuation(const SoundEmitter& emitter) const;
  /// From -1, on the left, to 1.
  double pan(const SoundEmitter& emitter) const;
  double doppler_shift(const SoundEmitter& emitter) const;

  void transfer(auto& archive) { archive(position, velocity, ahead, up, falloff); }
};

}  // namespace windlass::engine
