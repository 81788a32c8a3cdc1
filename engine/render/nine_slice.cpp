#include <algorithm>

#include "engine/render/placing.h"

namespace windlass::engine {
namespace {

using Fill = formats::NineSlice::Fill;

/// Along one axis, a stretch of the sprite and where it goes. A negative scale mirrors it.
struct SliceRun {
  float from = 0;
  float length = 0;
  float to = 0;
  float scale = 1;
};

struct SliceAxis {
  float size = 0;
  float first_edge = 0;
  float last_edge = 0;
  float drawn_size = 0;

  /// `band` is 0 to 2. The edges shrink when they do not both fit.
  std::vector<SliceRun> runs(int band, Fill fill) const {
    const float edges = first_edge + last_edge;
    const float squeeze = edges > drawn_size ? drawn_size / edges : 1;
    if (band == 0) {
      return {{0, first_edge, 0, squeeze}};
    }
    if (band == 2) {
      return {{size - last_edge, last_edge, drawn_size - last_edge * squeeze, squeeze}};
    }
    return middle_runs(size - edges, drawn_size - edges, fill);
  }

  std::vector<SliceRun> middle_runs(float length, float room, Fill fill) const {
    constexpr std::size_t max_runs = 1024;
    if (!(length > 0 && room > 0) || fill == Fill::Hide) {
      return {};
    }
    if (fill == Fill::Stretch) {
      return {{first_edge, length, first_edge, room / length}};
    }
    std::vector<SliceRun> found;
    for (float done = 0; done < room && found.size() < max_runs;) {
      const float shown = std::min(length, room - done);
      if (fill == Fill::Mirror && found.size() % 2 == 1) {
        found.push_back({first_edge + length - shown, shown, first_edge + done + shown, -1});
      } else {
        found.push_back({first_edge, shown, first_edge + done, 1});
      }
      done = fill == Fill::BlankRepeat ? room : done + length;
    }
    return found;
  }
};

}  // namespace

void draw_nine_slices(Painter& painter, const Picture& picture, const formats::NineSlice& slices,
                      const Pose& pose, Point origin, Rgba tint) {
  // Which of the five fills each slice takes. That of a corner is not used.
  constexpr int fill_of[3][3] = {{4, 1, 4}, {0, 4, 2}, {4, 3, 4}};
  const Point zoom{std::abs(pose.scale_x), std::abs(pose.scale_y)};
  const SliceAxis across{picture.width, float(slices.left), float(slices.right),
                         picture.width * zoom.x};
  const SliceAxis down{picture.height, float(slices.top), float(slices.bottom),
                       picture.height * zoom.y};
  const Placing place({pose.x, pose.y, std::copysign(1.0F, pose.scale_x),
                       std::copysign(1.0F, pose.scale_y), pose.angle},
                      {origin.x * zoom.x, origin.y * zoom.y});
  for (int slice = 0; slice < 9; ++slice) {
    const Fill fill = slices.fills[fill_of[slice / 3][slice % 3]];
    const std::vector<SliceRun> columns = across.runs(slice % 3, fill);
    for (const SliceRun& y : down.runs(slice / 3, fill)) {
      for (const SliceRun& x : columns) {
        if (const Picture part = cut_picture(picture, {x.from, y.from, x.length, y.length})) {
          const Box& box = part.content;
          painter.quad(part.texture,
                       place(Box{x.to + box.left * x.scale, y.to + box.top * y.scale,
                                 x.to + box.right * x.scale, y.to + box.bottom * y.scale}),
                       part.uv, tint);
        }
      }
    }
  }
}

}  // namespace windlass::engine
