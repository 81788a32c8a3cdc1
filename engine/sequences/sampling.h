#pragma once

#include <optional>

#include "formats/datawin/game_data.h"

namespace windlass::engine {

/// One channel of a track of numbers at a frame. Of colours, the channels are alpha, red, green and
/// blue, from 0 to 1. Nothing if no keyframe has that channel.
std::optional<float> sample_track(const formats::GameData& game, const formats::Track& track,
                                  int channel, float frame, float sequence_length);

/// The sum of its first channel over a stretch of frames: the distance that a speed covers.
float integrate_track(const formats::GameData& game, const formats::Track& track, float from,
                      float to, float sequence_length);

}  // namespace windlass::engine
