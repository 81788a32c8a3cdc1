#pragma once

#include <cstdint>
#include <vector>

#include "engine/audio/effect.h"
#include "formats/audio/clip.h"

namespace windlass::engine {

using formats::Clip;
using formats::SharedClip;

/// What one voice should sound like during one frame. Times are seconds into the clip.
struct Cue {
  /// Changes when the voice jumps, so that a mixer treats it as another sound.
  std::uint64_t take = 0;
  SharedClip clip;
  double position = 0;
  double pitch = 1;
  float left_gain = 1;
  float right_gain = 1;
  bool paused = false;
  bool loops = false;
  double loop_start = 0;
  double loop_end = 0;
  /// The game sees it end in this frame. A mixer that is behind plays it out all the same.
  bool is_last = false;
  /// The identity of the bus that it plays on.
  std::uint64_t bus = 0;
};

struct AudioFrame {
  std::vector<Cue> cues;
  double seconds = 0;
  std::vector<BusSettings> buses;
};

}  // namespace windlass::engine
