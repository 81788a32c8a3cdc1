#pragma once

#include <span>
#include <vector>

#include "formats/datawin/sequence.h"

// Time within one sequence, in its frames.
namespace windlass::engine {

/// One move of a sequence's head.
struct HeadMove {
  float from = 0, to = 0;
  /// 1 or -1. After a turn it is the new one.
  float direction = 1;
  /// It has looped or turned on the way.
  bool wrapped = false;
  bool finished = false;
};

/// From `from` towards `to`, which may lie outside the sequence.
HeadMove move_head(const formats::Sequence& sequence, float from, float to, float direction);

/// The messages or moments that a move passes, in that order. One fires when the head leaves it, or
/// reaches it at the very end.
std::vector<const formats::Keyframe*> passed_keyframes(const formats::Sequence& sequence,
                                                       std::span<const formats::Keyframe> keyframes,
                                                       const HeadMove& move);

/// The index of the keyframe that covers a frame, or -1.
int keyframe_at(std::span<const formats::Keyframe> keyframes, float frame, float sequence_length);

/// How many of its frames a sequence moves in a step.
float frames_per_step(const formats::Sequence& sequence, double steps_per_second);

}  // namespace windlass::engine
