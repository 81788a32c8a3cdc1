#pragma once

#include <functional>
#include <vector>

#include "engine/flex/style.h"

namespace windlass::engine::flex {

/// What a parent asks of one dimension of a child. The modes are numbered as GML's.
struct Constraint {
  enum class Mode : std::int32_t { Free, Exactly, AtMost };

  float size = unset;
  Mode mode = Mode::Free;

  static Constraint exactly(float size) {
    return {size, is_set(size) ? Mode::Exactly : Mode::Free};
  }
  static Constraint at_most(float size) { return {size, is_set(size) ? Mode::AtMost : Mode::Free}; }
  bool is_exact() const { return mode == Mode::Exactly; }
  bool operator==(const Constraint& other) const {
    return mode == other.mode && (mode == Mode::Free || size == other.size);
  }
};

/// A panel while it is being laid out. An axis is 0 across or 1 down, and a side is 0 for the left
/// or top and 1 for the other. `within` is the inner size of the parent, which percentages are of.
struct Panel {
  Style style;
  /// If set, it gives the size of the content of a panel that has no children.
  std::function<Pair<float>(Pair<Constraint>)> measure;
  std::vector<Panel> children;
  Placement placement;

  struct Measurement {
    Pair<Constraint> asked;
    Pair<float> within, size;
  };
  /// Without these, each level of nesting would multiply the work.
  std::vector<Measurement> measurements;

  /// A basis in percent is worked out once, from the first room that the parent is offered.
  float given_basis = unset;

  bool is_right_to_left() const { return placement.direction == Direction::RightToLeft; }
  bool is_in_flow() const {
    return style.display != Display::None && style.positioning != Positioning::Absolute;
  }
  int main_axis() const {
    return style.flow == Flow::Row || style.flow == Flow::RowReverse ? 0 : 1;
  }
  /// Whether children run from the right or from the bottom along an axis, before any wrapping.
  bool is_reversed(int axis) const;
  Align alignment_of(const Panel& child) const;
  float grow() const;
  float shrink() const;
  float gap(int axis, float whole) const;

  Length edge(const Edges& edges, int axis, int side) const;
  bool has_auto_margin(int axis, int side) const;
  float margin(int axis, int side, Pair<float> within) const;
  float margins(int axis, Pair<float> within) const;
  float border(int axis, int side) const;
  /// Padding and border together.
  float frame(int axis, int side, Pair<float> within) const;
  float frames(int axis, Pair<float> within) const;
  /// How far its insets move a panel that stays in the flow.
  float shift(int axis, Pair<float> within) const;

  /// The size that the style gives, or unset.
  float own_size(int axis, Pair<float> within) const;
  float within_limits(int axis, float size, Pair<float> within) const;
  /// The same, and never less than its padding and border.
  float bounded(int axis, float size, Pair<float> within) const;
  /// The size along `axis` that its aspect ratio makes of the other.
  float by_ratio(int axis, float other) const;
  Constraint capped(int axis, Constraint asked, Pair<float> within) const;
};

}  // namespace windlass::engine::flex
