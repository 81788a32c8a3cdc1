#include "engine/audio/effect.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace windlass::engine {
namespace {

using Frames = std::span<formats::StereoFrame>;
using Settings = AudioEffectSettings;

constexpr int effect_rate = AudioEffectProcessor::rate;
constexpr std::array both_sides{&formats::StereoFrame::left, &formats::StereoFrame::right};
constexpr double longest_delay = 5;

/// For what is fed back. An echo that fades for ever would end in denormal numbers, which are slow.
float audible(double level) { return std::abs(level) < 1e-15 ? 0 : static_cast<float>(level); }

float blend_wet(float dry, double wet, double mix) {
  return static_cast<float>(dry + (wet - dry) * mix);
}

class GainEffect : public AudioEffectProcessor {
  void process(const Settings& settings, Frames frames) override {
    // A new gain is reached over a few milliseconds, so that it does not click.
    constexpr double approach = 1.0 / 64;
    const double wanted = settings.values[0];
    gain_ = gain_ < 0 ? wanted : gain_;
    for (formats::StereoFrame& frame : frames) {
      gain_ += audible((wanted - gain_) * approach);
      frame = {static_cast<float>(frame.left * gain_), static_cast<float>(frame.right * gain_)};
    }
  }

  double gain_ = -1;
};

/// Amplifies and clips, holds each sample for `factor` frames, and rounds it to few bits.
class Bitcrusher : public AudioEffectProcessor {
  void process(const Settings& settings, Frames frames) override {
    const double gain = settings.values[0];
    const double factor = settings.values[1];
    const double bits = settings.values[2];
    const double mix = settings.values[3];
    const double steps = std::exp2(bits - 1);
    for (formats::StereoFrame& frame : frames) {
      if (frames_to_hold_-- <= 0) {
        frames_to_hold_ = static_cast<int>(factor) - 1;
        held_ = frame;
      }
      for (const auto side : both_sides) {
        const double level = std::clamp(held_.*side * gain, -1.0, 1.0);
        // As in two's complement, there is one step fewer above zero than below.
        const double scale = level > 0 ? steps - 1 : steps;
        frame.*side = blend_wet(frame.*side, std::round(level * scale) / scale, mix);
      }
    }
  }

  formats::StereoFrame held_;
  int frames_to_hold_ = 0;
};

class DelayEffect : public AudioEffectProcessor {
  void process(const Settings& settings, Frames frames) override {
    const auto delay = static_cast<std::size_t>(std::max(1.0, settings.values[0] * rate + 0.5));
    for (formats::StereoFrame& frame : frames) {
      const formats::StereoFrame echo = line_[(next_ + line_.size() - delay) % line_.size()];
      for (const auto side : both_sides) {
        line_[next_].*side = audible(frame.*side + echo.*side * settings.values[1]);
        frame.*side = blend_wet(frame.*side, echo.*side, settings.values[2]);
      }
      next_ = (next_ + 1) % line_.size();
    }
  }

  std::vector<formats::StereoFrame> line_{static_cast<std::size_t>(longest_delay * rate) + 1};
  std::size_t next_ = 0;
};

/// The weights of the last three inputs and outputs of a second-order filter.
struct BiquadWeights {
  std::array<double, 3> inputs;
  std::array<double, 3> outputs;
};

/// The formulas of Robert Bristow-Johnson's Audio EQ Cookbook.
BiquadWeights biquad_weights(const Settings& settings) {
  const double angle = 2 * std::numbers::pi * settings.values[0] / effect_rate;
  const double cosine = std::cos(angle);
  const double alpha = std::sin(angle) / (2 * settings.values[1]);
  const double a = std::sqrt(settings.values[2]);
  if (settings.type == AudioEffectType::Peak) {
    return {{1 + alpha * a, -2 * cosine, 1 - alpha * a},
            {1 + alpha / a, -2 * cosine, 1 - alpha / a}};
  }
  // Each high filter is the low one mirrored about a quarter of the sample rate.
  const double way =
      settings.type == AudioEffectType::LowPass || settings.type == AudioEffectType::LowShelf ? 1
                                                                                              : -1;
  const double c = way * cosine;
  if (settings.type == AudioEffectType::LowPass || settings.type == AudioEffectType::HighPass) {
    return {{(1 - c) / 2, way * (1 - c), (1 - c) / 2}, {1 + alpha, -2 * cosine, 1 - alpha}};
  }
  const double slope = 2 * std::sqrt(a) * alpha;
  const double above = a + 1 - (a - 1) * c;
  const double below = a + 1 + (a - 1) * c;
  return {{a * (above + slope), way * 2 * a * (a - 1 - (a + 1) * c), a * (above - slope)},
          {below + slope, way * -2 * (a - 1 + (a + 1) * c), below - slope}};
}

class Biquad : public AudioEffectProcessor {
  void process(const Settings& settings, Frames frames) override {
    const auto [b, a] = biquad_weights(settings);
    for (std::size_t side = 0; side < 2; ++side) {
      auto& [in1, in2, out1, out2] = history_[side];
      for (formats::StereoFrame& frame : frames) {
        float& level = frame.*both_sides[side];
        const double out =
            (b[0] * level + b[1] * in1 + b[2] * in2 - a[1] * out1 - a[2] * out2) / a[0];
        in2 = std::exchange(in1, level);
        level = audible(out);
        out2 = std::exchange(out1, level == 0 ? 0 : out);
      }
    }
  }

  std::array<std::array<double, 4>, 2> history_{};
};

/// The Freeverb design: eight damped comb filters side by side, and four all-pass filters after
/// them. The lines on the right are a little longer, which spreads the sound.
class Reverb : public AudioEffectProcessor {
 public:
  Reverb() {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::size_t spread = side * 23;
      for (const std::size_t length : {1116, 1188, 1277, 1356, 1422, 1491, 1557, 1617}) {
        combs_[side].push_back({std::vector<float>(length + spread)});
      }
      for (const std::size_t length : {556, 441, 341, 225}) {
        all_passes_[side].push_back({std::vector<float>(length + spread)});
      }
    }
  }

 private:
  struct Line {
    std::vector<float> samples;
    std::size_t place = 0;
    float damped = 0;

    /// The oldest sample, to be read and then overwritten.
    float& turn() {
      place = place + 1 == samples.size() ? 0 : place + 1;
      return samples[place];
    }
  };

  void process(const Settings& settings, Frames frames) override {
    const double feedback = 0.7 + 0.28 * settings.values[0];
    const double damping = 0.4 * settings.values[1];
    for (std::size_t side = 0; side < 2; ++side) {
      for (formats::StereoFrame& frame : frames) {
        float& level = frame.*both_sides[side];
        double wet = 0;
        for (Line& comb : combs_[side]) {
          float& oldest = comb.turn();
          wet += oldest;
          comb.damped = audible(oldest + (comb.damped - oldest) * damping);
          oldest = audible(level * 0.015 + comb.damped * feedback);
        }
        for (Line& all_pass : all_passes_[side]) {
          float& oldest = all_pass.turn();
          wet = std::exchange(oldest, audible(wet + oldest / 2)) - wet;
        }
        level = blend_wet(level, wet, settings.values[2]);
      }
    }
  }

  std::array<std::vector<Line>, 2> combs_;
  std::array<std::vector<Line>, 2> all_passes_;
};

class Tremolo : public AudioEffectProcessor {
  /// GML's `AudioLFOType`.
  enum class Wave { Falling, Rising, Sine, Square, Triangle };

  /// Both the phase and the height go from 0 to 1.
  static double height(Wave wave, double phase) {
    switch (wave) {
      case Wave::Falling: return 1 - phase;
      case Wave::Rising: return phase;
      case Wave::Sine: return (1 - std::cos(2 * std::numbers::pi * phase)) / 2;
      case Wave::Square: return std::floor(2 * phase);
      default: return 1 - std::abs(2 * phase - 1);
    }
  }

  void process(const Settings& settings, Frames frames) override {
    const double hertz = settings.values[0];
    const double intensity = settings.values[1];
    const double offset = settings.values[2];
    const auto wave = static_cast<Wave>(static_cast<int>(settings.values[3]));
    for (formats::StereoFrame& frame : frames) {
      frame.left = blend_wet(frame.left, frame.left * height(wave, phase_), intensity);
      frame.right = blend_wet(frame.right,
                              frame.right * height(wave, std::fmod(phase_ + offset, 1)), intensity);
      phase_ = std::fmod(phase_ + hertz / rate, 1);
    }
  }

  double phase_ = 0;
};

/// Follows, on a logarithmic scale, how far the louder side is over the threshold, and turns both
/// sides down until only one part in `ratio` of that is left.
class Compressor : public AudioEffectProcessor {
  void process(const Settings& settings, Frames frames) override {
    const auto [gain_in, threshold, ratio, attack, release, gain_out] = settings.values;
    const double rise = -std::expm1(-1 / (attack * rate));
    const double fall = -std::expm1(-1 / (release * rate));
    for (formats::StereoFrame& frame : frames) {
      const double peak = std::max(std::abs(frame.left), std::abs(frame.right)) * gain_in;
      const double over = peak > threshold ? std::log(peak / threshold) : 0;
      excess_ += audible((over - excess_) * (over > excess_ ? rise : fall));
      const double gain = gain_in * gain_out * std::exp(excess_ * (1 / ratio - 1));
      frame = {static_cast<float>(frame.left * gain), static_cast<float>(frame.right * gain)};
    }
  }

  double excess_ = 0;
};

}  // namespace

std::span<const AudioEffectParameter> parameters_of(AudioEffectType type) {
  using Parameter = AudioEffectParameter;
  constexpr double any = 3e38;
  constexpr Parameter sharpness{"q", 1, 1, 100};
  constexpr Parameter boost{"gain", 0.01, 1e-6, any};
  static const std::vector<Parameter> table[] = {
      {{"gain", 1, 0, any},
       {"factor", 20, 1, 100, true},
       {"resolution", 8, 2, 16, true},
       {"mix", 0.8}},
      {{"time", 0.2, 0, longest_delay}, {"feedback", 0.5}, {"mix", 0.35}},
      {{"gain", 0.5, 0, any}},
      {{"cutoff", 1500, 10, 20000}, {"q", 1.5, 1, 100}},
      {{"cutoff", 500, 10, 20000}, {"q", 1.5, 1, 100}},
      {{"size", 0.7}, {"damp", 0.1}, {"mix", 0.35}},
      {{"rate", 5, 0, 20}, {"intensity", 1}, {"offset", 0}, {"shape", 0, 0, 4, true}},
      {{"freq", 1500, 10, 20000}, sharpness, boost},
      {{"freq", 5000, 10, 20000}, sharpness, boost},
      {{"freq", 500, 10, 20000}, sharpness, boost},
      {},
      {{"ingain", 1, 1e-6, any},
       {"threshold", 0.125, 0.001},
       {"ratio", 4, 1, any},
       {"attack", 0.05, 0.001, 0.1},
       {"release", 0.25, 0.01},
       {"outgain", 1, 1e-6, any}}};
  return table[static_cast<std::size_t>(type)];
}

std::unique_ptr<AudioEffectProcessor> make_audio_effect(AudioEffectType type) {
  switch (type) {
    case AudioEffectType::Bitcrusher: return std::make_unique<Bitcrusher>();
    case AudioEffectType::Delay: return std::make_unique<DelayEffect>();
    case AudioEffectType::Gain: return std::make_unique<GainEffect>();
    case AudioEffectType::Reverb: return std::make_unique<Reverb>();
    case AudioEffectType::Tremolo: return std::make_unique<Tremolo>();
    case AudioEffectType::Compressor: return std::make_unique<Compressor>();
    default: return std::make_unique<Biquad>();
  }
}

}  // namespace windlass::engine
