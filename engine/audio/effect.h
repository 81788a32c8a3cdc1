#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "formats/audio/decoder.h"

// Audio effects and buses as the mixer sees them. buses.h has what scripts see.
namespace windlass::engine {

/// GML's `AudioEffectType`.
enum class AudioEffectType : std::int32_t {
  Bitcrusher,
  Delay,
  Gain,
  HighPass,
  LowPass,
  Reverb,
  Tremolo,
  Peak,
  HighShelf,
  LowShelf,
  /// Eight of the other filters in a row. The mixer is given those.
  Equaliser,
  Compressor,
};

struct AudioEffectParameter {
  std::string_view name;
  double initial = 0;
  double least = 0;
  double most = 1;
  bool is_whole = false;
};

std::span<const AudioEffectParameter> parameters_of(AudioEffectType type);

struct AudioEffectSettings {
  /// The same from frame to frame for one effect in one place, so that its echoes carry on.
  std::uint64_t identity = 0;
  AudioEffectType type = AudioEffectType::Gain;
  /// In the order of `parameters_of`, and within their limits.
  std::array<double, 6> values{};
};

struct BusSettings {
  /// 0 for the main bus, into which all others flow.
  std::uint64_t identity = 0;
  float gain = 1;
  /// Without those that are bypassed.
  std::vector<AudioEffectSettings> effects;
};

/// One effect at work, with what it remembers of the sound so far.
class AudioEffectProcessor {
 public:
  static constexpr int rate = 44100;

  virtual ~AudioEffectProcessor() = default;
  virtual void process(const AudioEffectSettings& settings,
                       std::span<formats::StereoFrame> frames) = 0;
};

std::unique_ptr<AudioEffectProcessor> make_audio_effect(AudioEffectType type);

}  // namespace windlass::engine
