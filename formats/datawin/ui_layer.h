#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/datawin/room.h"

// The layers that stay from room to room and are laid out by flex panels. From 2024.13.
namespace windlass::formats {

struct FlexLength {
  /// Numbered as `flexpanel_unit`.
  enum class Unit : std::int32_t { Undefined, Point, Percent, Auto };

  float value = 0;
  Unit unit = Unit::Undefined;

  bool operator==(const FlexLength&) const = default;
};

struct FlexEdges {
  FlexLength left, right, top, bottom;

  bool operator==(const FlexEdges&) const = default;
};

/// The choices are numbered as GML's `flexpanel_*` enums.
struct UiPanel {
  /// How a layer or a panel arranges its children.
  std::int32_t align_items = 4, direction = 0, wrap = 0, align_content = 1;
  float row_gap = 0, column_gap = 0;
  FlexEdges padding;
  std::int32_t justify_content = 0, layout_direction = 0;

  /// The size and place of a panel.
  FlexLength width, height, min_width, min_height, max_width, max_height;
  FlexEdges offsets, margin;
  bool clips = false;
  std::int32_t position_type = 1, align_self = 0;
  float grow = 0, shrink = 0;

  bool operator==(const UiPanel&) const = default;
};

/// How an element sits in its panel.
struct UiPlacement {
  /// From 0 at the top left, row by row, to 8 at the bottom right.
  std::int32_t anchor = 0;
  bool stretch_x = false, stretch_y = false;
  bool tile_x = false, tile_y = false;
  bool keep_aspect = false;

  bool operator==(const UiPlacement&) const = default;
};

struct UiNode {
  enum class Type : std::int32_t { Layer, Panel, Instance = 3, Sequence, Sprite, Text, Effect };
  enum class Space : std::int32_t { Display = 1, Viewports = 2 };

  Type type = Type::Layer;
  bool visible = true;

  /// Layers and panels.
  std::string name;
  Space space = Space::Display;
  UiPanel panel;
  std::vector<UiNode> children;

  /// Elements. `type` says which of these counts.
  UiPlacement placement;
  RoomInstance instance;
  LayerSequence sequence;
  LayerSprite sprite;
  LayerText text;
  LayerEffect effect;

  bool operator==(const UiNode&) const = default;
};

}  // namespace windlass::formats
