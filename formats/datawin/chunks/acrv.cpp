#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_curve_point(Codec& codec, CurvePoint& point) {
  codec(point.x, point.value);
  if (codec.version().at_least(2, 3, 1)) {
    codec(point.in_x, point.in_y, point.out_x, point.out_y);
  } else {
    codec.constant(0);
  }
}

}  // namespace

void transfer_curve_body(Codec& codec, AnimationCurve& curve) {
  codec(curve.graph_type);
  codec.array(curve.channels, 16, [](Codec& c, CurveChannel& channel) {
    c(channel.name, channel.type, channel.iterations);
    c.array(channel.points, 12, transfer_curve_point);
  });
}

void transfer_acrv(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.curves, [](Codec& c, AnimationCurve& curve) {
    c(curve.name);
    transfer_curve_body(c, curve);
  });
}

}  // namespace windlass::formats
