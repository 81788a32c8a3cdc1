#include <algorithm>
#include <array>

#include "engine/builtins/accessors.h"
#include "engine/flex/node_structs.h"
#include "engine/layers/stage.h"
#include "engine/ui/ui_layers.h"
#include "vm/core/reference.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

using flex::Nodes;

flex::Node& flex_node(Nodes& nodes, const vm::Value& node) {
  return nodes.at(nodes.handle_of(node));
}

vm::Value create_flex_node(vm::Context& context, Nodes& nodes,
                           const std::optional<vm::Value>& description) {
  if (!description) {
    return nodes.value_of(nodes.create());
  }
  return nodes.value_of(flex::node_from_struct(
      context.host, description->is_string() ? call_builtin(context, "json_parse", {*description})
                                             : *description));
}

void delete_flex_node(Nodes& nodes, UiLayers& ui, const vm::Value& node,
                      std::optional<bool> with_children) {
  nodes.destroy(nodes.handle_of(node), with_children.value_or(false));
  // Their handles will be given to other nodes.
  std::erase_if(ui.items, [&](const auto& row) { return nodes.find(row.first) == nullptr; });
  for (UiLayer& layer : ui.layers) {
    layer.root = nodes.find(layer.root) != nullptr ? layer.root : -1;
  }
}

vm::Value flex_child(Nodes& nodes, const vm::Value& node, const vm::Value& index_or_name) {
  if (index_or_name.is_string()) {
    return nodes.value_of(nodes.find_named(nodes.handle_of(node), index_or_name.as_string()));
  }
  const std::vector<std::int32_t>& children = flex_node(nodes, node).children;
  const auto index = static_cast<std::size_t>(index_or_name.to_int32());
  return nodes.value_of(index < children.size() ? children[index] : -1);
}

vm::Value flex_child_by_hash(vm::Context& context, Nodes& nodes, const vm::Value& node,
                             const vm::Value& hash_or_name) {
  if (hash_or_name.is_string()) {
    return flex_child(nodes, node, hash_or_name);
  }
  std::vector<std::int32_t> waiting = flex_node(nodes, node).children;
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    const flex::Node& child = nodes.at(waiting[i]);
    if (child.name.is_string() &&
        call_builtin(context, "variable_get_hash", {child.name}).to_int64() ==
            hash_or_name.to_int64()) {
      return nodes.value_of(waiting[i]);
    }
    waiting.insert(waiting.end(), child.children.begin(), child.children.end());
  }
  return {};
}

vm::Value flex_position(vm::Host& host, Nodes& nodes, const vm::Value& value,
                        std::optional<bool> is_relative) {
  const std::int32_t handle = nodes.handle_of(value);
  const flex::Node& node = nodes.at(handle);
  const flex::Placement& place = node.placement;
  const flex::Pair<float> corner =
      is_relative.value_or(true) ? place.position : nodes.absolute_position(handle);
  bool overflows = false;
  for (const std::int32_t child : node.children) {
    const flex::Placement& inner = nodes.at(child).placement;
    overflows |= inner.position[0] + inner.size[0] > place.size[0] ||
                 inner.position[1] + inner.size[1] > place.size[1];
  }
  return vm::struct_of(host,
                       {{"left", corner[0]},
                        {"top", corner[1]},
                        {"width", place.size[0]},
                        {"height", place.size[1]},
                        {"right", corner[0] - place.position[0] + place.margin[flex::Right]},
                        {"bottom", corner[1] - place.position[1] + place.margin[flex::Bottom]},
                        {"hadOverflow", overflows},
                        {"direction", static_cast<int>(place.direction)},
                        {"paddingLeft", place.padding[flex::Left]},
                        {"paddingTop", place.padding[flex::Top]},
                        {"paddingRight", place.padding[flex::Right]},
                        {"paddingBottom", place.padding[flex::Bottom]},
                        {"marginLeft", place.margin[flex::Left]},
                        {"marginTop", place.margin[flex::Top]},
                        {"marginRight", place.margin[flex::Right]},
                        {"marginBottom", place.margin[flex::Bottom]}});
}

/// An entry of `layerElements`.
vm::Value describe_ui_item(Game& game, const UiItem& item, std::size_t order) {
  constexpr std::array anchors{"TopLeft",    "TopCentre",    "TopRight",
                               "MiddleLeft", "MiddleCentre", "MiddleRight",
                               "BottomLeft", "BottomCentre", "BottomRight"};
  const formats::UiPlacement& how = item.placement;
  vm::Value record = vm::struct_of(
      game, {{"elementOrder", order},
             {"flexVisible", item.visible},
             {"flexAnchor", anchors[static_cast<std::size_t>(how.anchor) % anchors.size()]},
             {"flexStretchWidth", how.stretch_x},
             {"flexStretchHeight", how.stretch_y},
             {"flexTileHorizontal", how.tile_x},
             {"flexTileVertical", how.tile_y},
             {"flexStretchKeepAspect", how.keep_aspect}});
  const auto add = [&](const char* type, const std::string& prefix,
                       std::initializer_list<std::pair<const char*, vm::Value>> fields) {
    vm::set_field(game, record, "type", type);
    for (const auto& [name, value] : {std::pair{"OffsetX", item.offset.x},
                                      {"OffsetY", item.offset.y},
                                      {"ScaleX", item.scale.x},
                                      {"ScaleY", item.scale.y}}) {
      vm::set_field(game, record, prefix + name, value);
    }
    for (const auto& [name, value] : fields) {
      vm::set_field(game, record, prefix + name, value);
    }
  };
  if (const Instance* instance = game.world().roster.find(item.instance)) {
    vm::set_field(game, record, "elementId", instance_element(*instance).value);
    add("Instance", "instance",
        {{"Id", vm::reference(game, vm::ReferenceKind::Instance, instance->id.value)},
         {"ObjectIndex", instance->object.value},
         {"Angle", instance->placement().angle},
         {"ImageSpeed", instance->image_speed},
         {"ImageIndex", instance->image_index},
         {"Colour", instance->blend}});
  } else if (const Element* e = game.topic<Scenery>().stage.layers.find(item.element)) {
    vm::set_field(game, record, "elementId", e->id.value);
    if (e->type == Element::Type::Text) {
      add("Text", "text",
          {{"FontIndex", e->asset},
           {"Text", e->text},
           {"Angle", e->angle},
           {"Colour", e->blend},
           {"OriginX", e->origin_x},
           {"OriginY", e->origin_y},
           {"Alignment", (e->align_x & 0xFF) | (e->align_y & 0xFF) << 8},
           {"CharacterSpacing", e->character_spacing},
           {"LineSpacing", e->line_spacing},
           {"FrameWidth", e->frame_width},
           {"FrameHeight", e->frame_height},
           {"Wrap", e->wraps}});
    } else {
      const bool is_sprite = e->type == Element::Type::Sprite;
      add(is_sprite ? "Sprite" : "Sequence", is_sprite ? "sprite" : "sequence",
          {{"Index", e->asset},
           {"Angle", e->angle},
           {"Colour", e->blend},
           {"ImageSpeed", e->speed},
           {"SpeedType", static_cast<int>(e->speed_unit)},
           {is_sprite ? "ImageIndex" : "HeadPosition", e->frame}});
    }
  }
  return record;
}

vm::Value describe_flex_node(Game& game, Nodes& nodes, UiLayers& ui, const vm::Value& node) {
  return flex::node_to_struct(
      game, nodes.handle_of(node), [&](std::int32_t handle, const vm::Value& description) {
        if (const auto found = ui.items.find(handle); found != ui.items.end()) {
          std::vector<vm::Value> records;
          records.reserve(found->second.size());
          for (const UiItem& item : found->second) {
            records.push_back(describe_ui_item(game, item, records.size()));
          }
          vm::set_field(game, description, "layerElements", vm::Value::array(std::move(records)));
        }
      });
}

/// 0 for a layer of the room, 1 for one over each view, and 2 for one over the window.
int space_number(const UiLayers& ui, LayerId layer) {
  const UiLayer* found = ui.find(layer);
  return found == nullptr ? 0 : found->space == UiLayer::Space::Viewports ? 1 : 2;
}

void add_ui_layer_functions(vm::BuiltinTable& table) {
  table.add("layer_get_flexpanel_node",
            [](Nodes& nodes, Scenery& scenery, UiLayers& ui, const vm::Value& name_or_id) {
              const Layer* layer = scenery.stage.layers.find_either(name_or_id);
              const UiLayer* found = layer != nullptr ? ui.find(layer->id) : nullptr;
              return nodes.value_of(found != nullptr ? found->root : -1);
            });
  table.add("layer_get_type", [](Scenery& scenery, UiLayers& ui, const vm::Value& name_or_id) {
    const Layer* layer = scenery.target_layers().find_either(name_or_id);
    return layer != nullptr ? 1 + space_number(ui, layer->id) : 0;
  });
  table.add_variable(
      {.name = "on_ui_layer", .per_instance = true, .get = [](vm::Context& context, std::int32_t) {
         return vm::Value(
             space_number(context.host.topic<UiLayers>(), self_instance(context).layer) != 0);
       }});
}

}  // namespace

void declare_flex_panels(vm::BuiltinTable& table) {
  table.add("flexpanel_create_node", create_flex_node);
  table.add("flexpanel_delete_node", delete_flex_node);
  table.add("flexpanel_node_insert_child", [](Nodes& nodes, const vm::Value& parent,
                                              const vm::Value& child, int index) {
    nodes.insert(nodes.handle_of(parent), nodes.handle_of(child), static_cast<std::size_t>(index));
  });
  table.add("flexpanel_node_remove_child",
            [](Nodes& nodes, const vm::Value& parent, const vm::Value& child) {
              if (flex_node(nodes, child).parent == nodes.handle_of(parent)) {
                nodes.detach(nodes.handle_of(child));
              }
            });
  table.add("flexpanel_node_remove_all_children", [](Nodes& nodes, const vm::Value& parent) {
    for (const std::int32_t child : std::vector(flex_node(nodes, parent).children)) {
      nodes.detach(child);
    }
  });
  table.add("flexpanel_node_get_child", flex_child);
  table.add("flexpanel_node_get_child_hash", flex_child_by_hash);
  table.add("flexpanel_node_get_num_children", [](Nodes& nodes, const vm::Value& node) {
    return flex_node(nodes, node).children.size();
  });
  table.add("flexpanel_node_get_parent", [](Nodes& nodes, const vm::Value& node) {
    return nodes.value_of(flex_node(nodes, node).parent);
  });
  table.add("flexpanel_node_get_name",
            [](Nodes& nodes, const vm::Value& node) { return flex_node(nodes, node).name; });
  table.add("flexpanel_node_set_name",
            [](Nodes& nodes, const vm::Value& node, const std::string& name) {
              flex_node(nodes, node).name = name;
            });
  table.add("flexpanel_node_get_data", [](vm::Host& host, Nodes& nodes, const vm::Value& node) {
    vm::Value& data = flex_node(nodes, node).data;
    return data = data.is_object() ? data : vm::struct_of(host, {});
  });
  table.add("flexpanel_node_get_measure_function",
            [](Nodes& nodes, const vm::Value& node) { return flex_node(nodes, node).measure; });
  table.add("flexpanel_node_set_measure_function",
            [](Nodes& nodes, const vm::Value& node, const vm::Value& function) {
              flex_node(nodes, node).measure = function;
            });
  table.add("flexpanel_node_get_struct", describe_flex_node);
  table.add("flexpanel_node_layout_get_position", flex_position);
  table.add("flexpanel_calculate_layout",
            [](Nodes& nodes, UiLayers& ui, const vm::Value& root, std::optional<float> width,
               std::optional<float> height, flex::Direction direction) {
              const std::int32_t handle = nodes.handle_of(root);
              const Point size{width.value_or(flex::unset), height.value_or(flex::unset)};
              const auto layer = std::ranges::find(ui.layers, handle, &UiLayer::root);
              layer != ui.layers.end() ? ui.lay_out(*layer, size)
                                       : nodes.lay_out(handle, {size.x, size.y}, direction);
            });
  add_ui_layer_functions(table);
}

}  // namespace windlass::engine
