#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "engine/audio/effect.h"

namespace windlass::engine {

/// The part of the mixer after the voices: it runs each bus's effects, and sums the buses.
class BusMixer {
 public:
  void follow(std::span<const BusSettings> buses);

  /// Makes every bus silent for this many frames.
  void begin(std::size_t frames);
  /// Where a voice adds itself. That of the main bus for one that is unknown.
  std::span<formats::StereoFrame> input(std::uint64_t bus);
  std::span<const formats::StereoFrame> finish();

 private:
  struct Stage {
    AudioEffectSettings settings;
    /// Shared, so that a mixer can be copied.
    std::shared_ptr<AudioEffectProcessor> processor;
  };

  struct Bus {
    std::vector<Stage> stages;
    std::vector<formats::StereoFrame> frames;

    void follow(const BusSettings& settings);
    void process();
  };

  std::map<std::uint64_t, Bus> buses_;
};

}  // namespace windlass::engine
