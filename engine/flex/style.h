#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

// How a flex panel is to be laid out. The enums are numbered as GML's `flexpanel_*`.
namespace windlass::engine::flex {

/// A size that is not known or not given.
inline constexpr float unset = std::numeric_limits<float>::quiet_NaN();
inline bool is_set(float size) { return !std::isnan(size); }

enum class Unit : std::int32_t { Undefined, Point, Percent, Auto };
enum class Align : std::int32_t {
  Auto,
  Start,
  Centre,
  End,
  Stretch,
  Baseline,
  Between,
  Around,
  Evenly
};
enum class Justify : std::int32_t { Start, Centre, End, Between, Around, Evenly };
enum class Flow : std::int32_t { Column, ColumnReverse, Row, RowReverse };
enum class Wrap : std::int32_t { None, Forward, Reverse };
enum class Direction : std::int32_t { Inherit, LeftToRight, RightToLeft };
enum class Display : std::int32_t { Flex, None };
enum class Positioning : std::int32_t { Static, Relative, Absolute };
enum Edge : std::int32_t { Left, Top, Right, Bottom, Start, End, Horizontal, Vertical, AllEdges };
enum Gutter : std::int32_t { ColumnGap, RowGap, AllGaps };

struct Length {
  float value = unset;
  Unit unit = Unit::Undefined;

  /// In pixels, or unset.
  float of(float whole) const {
    return unit == Unit::Point ? value : unit == Unit::Percent ? value * whole / 100 : unset;
  }
  void transfer(auto& archive) { archive(value, unit); }
};

/// By Edge. The most specific one that is given counts.
using Edges = std::array<Length, AllEdges + 1>;
/// Across, then down.
template <typename T>
using Pair = std::array<T, 2>;

struct Style {
  Pair<Length> size{{{unset, Unit::Auto}, {unset, Unit::Auto}}};
  Pair<Length> least, most;
  Edges insets, margin, padding, border;
  std::array<Length, AllGaps + 1> gaps;
  Length basis{unset, Unit::Auto};
  /// `flex` stands in for a `grow` that is not set, or if negative for a `shrink`.
  float flex = unset, grow = unset, shrink = unset;
  float aspect_ratio = unset;
  Flow flow = Flow::Column;
  Wrap wrap = Wrap::None;
  Justify justify = Justify::Start;
  Align align_content = Align::Start, align_items = Align::Stretch, align_self = Align::Auto;
  Direction direction = Direction::Inherit;
  Display display = Display::Flex;
  Positioning positioning = Positioning::Relative;

  void transfer(auto& archive) {
    archive(size, least, most, insets, margin, padding, border, gaps, basis, flex, grow, shrink,
            aspect_ratio, flow, wrap, justify, align_content, align_items, align_self, direction,
            display, positioning);
  }
};

/// Where a panel has come to lie, from the top left of its parent.
struct Placement {
  Pair<float> position{};
  Pair<float> size{};
  /// By Edge.
  std::array<float, 4> margin{}, padding{};
  Direction direction = Direction::Inherit;

  void transfer(auto& archive) { archive(position, size, margin, padding, direction); }
};

}  // namespace windlass::engine::flex
