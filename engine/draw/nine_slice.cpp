#include "engine/draw/nine_slice.h"

#include <algorithm>

#include "engine/collision/collisions.h"
#include "engine/draw/placing.h"
#include "engine/game.h"
#include "engine/world/world.h"
#include "vm/core/archive.h"
#include "vm/core/struct_of.h"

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
    const bool has_room = length > 0 && room > 0;
    if (!has_room || fill == Fill::Hide) {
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

vm::Value NineSlices::describe(const formats::NineSlice& slices) {
  std::vector<vm::Value> fills;
  fills.reserve(slices.fills.size());
  for (const Fill fill : slices.fills) {
    fills.emplace_back(static_cast<int>(fill));
  }
  return vm::struct_of(host_, {{"left", slices.left},
                               {"top", slices.top},
                               {"right", slices.right},
                               {"bottom", slices.bottom},
                               {"enabled", slices.enabled},
                               {"tilemode", vm::Value::array(std::move(fills))}});
}

vm::Value NineSlices::struct_of(SpriteId sprite) {
  if (!structs_.contains(sprite)) {
    attach(sprite, describe(current(sprite)));
  }
  return structs_[sprite];
}

void NineSlices::attach(SpriteId sprite, const vm::Value& description) {
  auto& sprites = host_.topic<Sprites>();
  if (!sprites.find(sprite)->nine_slice) {
    sprites.edit(sprite).nine_slice.emplace();
    static_cast<Game&>(host_).world().collisions().sprites_changed();
  }
  structs_[sprite] = description;
}

formats::NineSlice NineSlices::current(SpriteId sprite) {
  const auto found = structs_.find(sprite);
  if (found == structs_.end()) {
    return host_.topic<Sprites>().find(sprite)->nine_slice.value_or(formats::NineSlice{});
  }
  const auto field = [&](std::string_view name) {
    return vm::field_of(host_, found->second, name);
  };
  const auto whole = [](const vm::Value& value) {
    return value.is_number() ? value.to_int32() : 0;
  };
  formats::NineSlice slices{whole(field("left")), whole(field("top")), whole(field("right")),
                            whole(field("bottom")), whole(field("enabled")) != 0};
  if (const vm::Value fills = field("tilemode"); fills.is_array()) {
    const std::vector<vm::Value>& items = fills.as_array().items;
    for (std::size_t i = 0; i < items.size() && i < slices.fills.size(); ++i) {
      slices.fills[i] = Fill(whole(items[i]));
    }
  }
  return slices;
}

void NineSlices::transfer(vm::Archive& archive) { archive(structs_); }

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
