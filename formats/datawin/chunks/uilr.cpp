#include <fmt/core.h>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_ui_arrangement(Codec& codec, UiPanel& panel) {
  codec(panel.align_items, panel.direction, panel.wrap, panel.align_content, panel.row_gap,
        panel.column_gap, panel.padding, panel.justify_content, panel.layout_direction);
}

void transfer_ui_placement(Codec& codec, UiNode& node) {
  UiPlacement& place = node.placement;
  codec(node.visible, place.anchor, place.stretch_x, place.stretch_y, place.tile_x, place.tile_y,
        place.keep_aspect);
}

void transfer_ui_fields(Codec& codec, UiNode& node) {
  UiPanel& panel = node.panel;
  switch (node.type) {
    case UiNode::Type::Layer:
      codec(node.name, node.space, node.visible);
      transfer_ui_arrangement(codec, panel);
      return;
    case UiNode::Type::Panel:
      codec(node.name, panel.width, panel.height, panel.min_width, panel.min_height,
            panel.max_width, panel.max_height, panel.offsets, panel.clips, panel.position_type,
            panel.align_self, panel.margin, panel.grow, panel.shrink);
      transfer_ui_arrangement(codec, panel);
      return;
    case UiNode::Type::Effect:
      codec(node.effect.enabled);
      transfer_effect(codec, node.effect);
      return;
    case UiNode::Type::Instance: transfer_instance(codec, node.instance); break;
    case UiNode::Type::Sequence: transfer_layer_sequence(codec, node.sequence); break;
    case UiNode::Type::Sprite: transfer_layer_sprite(codec, node.sprite); break;
    case UiNode::Type::Text: transfer_layer_text(codec, node.text); break;
    default:
      codec.refuse(fmt::format("a UI layer has a node of the unknown type {}", int(node.type)));
  }
  transfer_ui_placement(codec, node);
}

/// A node's own fields come after all its children.
void transfer_ui_node(Codec& codec, UiNode& node, int depth) {
  constexpr int max_node_depth = 64;
  if (depth > max_node_depth) {
    codec.refuse("the panels of a UI layer are nested too deeply");
  }
  codec(node.type);
  const Codec::Link fields = codec.link();
  codec.list(node.children,
             [depth](Codec& c, UiNode& child) { transfer_ui_node(c, child, depth + 1); });
  codec.enter(fields);
  transfer_ui_fields(codec, node);
}

}  // namespace

void transfer_uilr(Codec& codec, GameData& game) {
  codec.list(game.ui_layers, [](Codec& c, UiNode& layer) { transfer_ui_node(c, layer, 0); });
}

}  // namespace windlass::formats
