// What surrounds the flow of children: the root, absolute panels and rounding.
#include "engine/flex/layout.h"

#include <algorithm>

namespace windlass::engine::flex {
namespace {

void inherit_direction(Panel& panel, Direction outer) {
  panel.placement = {};
  panel.placement.direction =
      panel.style.direction != Direction::Inherit ? panel.style.direction : outer;
  for (Panel& child : panel.children) {
    inherit_direction(child, panel.placement.direction);
  }
}

/// The nearest ancestor that is not static, without its border, as seen from some parent.
struct ContainingBlock {
  Pair<float> corner, size;
};

/// Where a panel with no insets on an axis goes: 0 at the left or top, 1 at the other end.
float resting_place(const Panel& parent, const Panel& child, int axis) {
  float share = 0;
  if (axis == parent.main_axis()) {
    const Justify justify = parent.style.justify;
    share = justify == Justify::End                                    ? 1
            : justify == Justify::Start || justify == Justify::Between ? 0
                                                                       : 0.5F;
  } else {
    const Align align = parent.alignment_of(child);
    share = align == Align::End ? 1 : align == Align::Centre ? 0.5F : 0;
    share = parent.style.wrap == Wrap::Reverse ? 1 - share : share;
  }
  return parent.is_reversed(axis) ? 1 - share : share;
}

void place_absolute(const Panel& parent, Panel& child, const ContainingBlock& block) {
  const Pair<float> within = block.size;
  const auto inset = [&](int axis, int side) {
    return child.edge(child.style.insets, axis, side).of(within[axis]);
  };
  Pair<float> size{};
  for (const int axis : {0, 1}) {
    const float between = within[axis] - inset(axis, 0) - inset(axis, 1);
    size[axis] = child.own_size(axis, within);
    if (!is_set(size[axis]) && is_set(between)) {
      size[axis] = child.bounded(axis, between, within) - child.margins(axis, within);
    }
  }
  if (is_set(size[0]) != is_set(size[1])) {
    const int missing = is_set(size[0]) ? 1 : 0;
    size[missing] = child.by_ratio(missing, size[1 - missing]);
  }
  Pair<Constraint> asked{Constraint::exactly(size[0]), Constraint::exactly(size[1])};
  if (!is_set(size[0]) || !is_set(size[1])) {
    if (!is_set(size[0]) && parent.main_axis() == 1 && within[0] > 0) {
      asked[0] = Constraint::at_most(within[0] - child.margins(0, within));
    }
    size = size_panel(child, asked, within, false);
  }
  size =
      size_panel(child, {Constraint::exactly(size[0]), Constraint::exactly(size[1])}, within, true);

  for (const int axis : {0, 1}) {
    const float before = child.margin(axis, 0, within), after = child.margin(axis, 1, within);
    const bool prefers_far_side = axis == 0 && parent.is_right_to_left();
    float& position = child.placement.position[axis];
    if (is_set(inset(axis, 1)) && (prefers_far_side || !is_set(inset(axis, 0)))) {
      position = block.corner[axis] + within[axis] - inset(axis, 1) - after - size[axis];
    } else if (is_set(inset(axis, 0))) {
      position = block.corner[axis] + inset(axis, 0) + before;
    } else {
      const float start = parent.placement.padding[axis] + parent.border(axis, 0);
      const float end = parent.placement.padding[axis + 2] + parent.border(axis, 1);
      const float spare = parent.placement.size[axis] - start - end - before - after - size[axis];
      position = start + before + spare * resting_place(parent, child, axis);
    }
  }
}

void place_absolute_panels(Panel& parent, ContainingBlock block, bool is_root) {
  if (is_root || parent.style.positioning != Positioning::Static) {
    for (const int axis : {0, 1}) {
      block.corner[axis] = parent.border(axis, 0);
      block.size[axis] = parent.placement.size[axis] - block.corner[axis] - parent.border(axis, 1);
    }
  }
  for (Panel& child : parent.children) {
    if (child.style.display == Display::None) {
      continue;
    }
    if (child.style.positioning == Positioning::Absolute) {
      place_absolute(parent, child, block);
    }
    const Pair<float> at = child.placement.position;
    place_absolute_panels(child, {{block.corner[0] - at[0], block.corner[1] - at[1]}, block.size},
                          false);
  }
}

float nearest_pixel(double place) { return static_cast<float>(std::floor(place + 0.5001)); }

/// Sizes come from rounded edges, so that panels which touch still do. Measured content, such as
/// text, is rounded outwards.
void round_to_pixels(Panel& panel, Pair<double> origin) {
  Placement& place = panel.placement;
  const auto down = [](double at) { return static_cast<float>(std::floor(at + 0.0001)); };
  for (const int axis : {0, 1}) {
    origin[axis] += place.position[axis];
    const double end = origin[axis] + place.size[axis];
    if (panel.measure) {
      const bool is_whole = std::fabs(place.size[axis] - std::round(place.size[axis])) < 0.0001F;
      place.position[axis] = down(place.position[axis]);
      place.size[axis] = (is_whole ? down(end) : -down(-end)) - down(origin[axis]);
    } else {
      place.position[axis] = nearest_pixel(place.position[axis]);
      place.size[axis] = nearest_pixel(end) - nearest_pixel(origin[axis]);
    }
  }
  for (Panel& child : panel.children) {
    round_to_pixels(child, origin);
  }
}

}  // namespace

void lay_out(Panel& root, Pair<float> room, Direction direction) {
  inherit_direction(root, direction == Direction::RightToLeft ? direction : Direction::LeftToRight);
  Pair<Constraint> asked;
  for (const int axis : {0, 1}) {
    const float own = root.own_size(axis, room), most = root.style.most[axis].of(room[axis]);
    const float margins = root.margins(axis, room);
    asked[axis] = is_set(own)    ? Constraint::exactly(own)
                  : is_set(most) ? Constraint::at_most(most - margins)
                                 : Constraint::exactly(room[axis] - margins);
    root.placement.position[axis] = root.margin(axis, 0, room) + root.shift(axis, room);
  }
  size_panel(root, asked, room, true);
  place_absolute_panels(root, {}, true);
  round_to_pixels(root, {});
}

}  // namespace windlass::engine::flex
