#pragma once

#include <span>
#include <vector>

#include "engine/audio/bus_mixer.h"
#include "engine/audio/cue.h"
#include "formats/audio/clip_reader.h"

namespace windlass::engine {

using formats::ClipReader;
using formats::StereoFrame;

/// Turns cues into samples. It keeps its own place in each sound, so that a frame that comes late
/// or early is not heard, and glides to each new gain, so that nothing clicks.
class Mixer {
 public:
  static constexpr int rate = AudioEffectProcessor::rate;

  /// A sound that is no longer among the cues fades out.
  void follow(std::span<const Cue> cues, std::span<const BusSettings> buses = {});
  /// Fills `samples` with left and right in turn.
  void mix(std::span<std::int16_t> samples);

 private:
  struct Channel {
    Cue cue;
    ClipReader reader;
    /// In the clip's frames.
    double position = 0;
    StereoFrame gain;
    bool dropped = false;

    void add_to(std::span<StereoFrame> output);
    bool is_over() const;
  };

  std::vector<Channel> channels_;
  BusMixer buses_;
};

}  // namespace windlass::engine
