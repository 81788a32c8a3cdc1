#pragma once

#include "formats/datawin/modern_assets.h"

namespace windlass::engine {

/// The value of an animation curve's channel at a position from 0 to 1. Between two points, a
/// smooth channel is the straight pieces that its `iterations` ask for.
double evaluate_channel(const formats::CurveChannel& channel, double position);

}  // namespace windlass::engine
