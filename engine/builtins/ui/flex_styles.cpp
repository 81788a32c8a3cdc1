#include "engine/flex/nodes.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

using flex::Style;

Style& style_of(flex::Nodes& nodes, const vm::Value& node) {
  return nodes.at(nodes.handle_of(node)).style;
}

vm::Value length_struct(vm::Host& host, flex::Length length) {
  return vm::struct_of(host, {{"unit", static_cast<int>(length.unit)}, {"value", length.value}});
}

flex::Length given_length(float value, std::optional<flex::Unit> unit) {
  const flex::Unit chosen = unit.value_or(flex::Unit::Point);
  return {chosen == flex::Unit::Point || chosen == flex::Unit::Percent ? value : flex::unset,
          chosen};
}

template <typename Lengths>
flex::Length& length_at(Lengths& lengths, int index) {
  if (index < 0 || index >= std::ssize(lengths)) {
    vm::raise("there is no edge or gutter {}", index);
  }
  return lengths[index];
}

/// A number or a choice.
template <auto Member>
void add_style(vm::BuiltinTable& table, std::string_view setter, std::string_view getter) {
  using Type = std::remove_cvref_t<decltype(Style().*Member)>;
  table.add(setter, [](flex::Nodes& nodes, const vm::Value& node, Type value) {
    style_of(nodes, node).*Member = value;
  });
  table.add(getter, [](flex::Nodes& nodes, const vm::Value& node) {
    const Type value = style_of(nodes, node).*Member;
    if constexpr (std::is_enum_v<Type>) {
      return value;
    } else {
      return flex::is_set(value) || Member == &Style::flex || Member == &Style::aspect_ratio ? value
                                                                                             : 0;
    }
  });
}

template <flex::Pair<flex::Length> Style::*Member, int Axis>
void add_style_size(vm::BuiltinTable& table, std::string_view setter, std::string_view getter) {
  table.add(setter, [](flex::Nodes& nodes, const vm::Value& node, float value,
                       std::optional<flex::Unit> unit) {
    (style_of(nodes, node).*Member)[Axis] = given_length(value, unit);
  });
  table.add(getter, [](vm::Host& host, flex::Nodes& nodes, const vm::Value& node) {
    return length_struct(host, (style_of(nodes, node).*Member)[Axis]);
  });
}

/// Borders and gaps are always in pixels, and are given as plain numbers.
template <auto Member, bool HasUnit>
void add_style_edges(vm::BuiltinTable& table, std::string_view setter, std::string_view getter) {
  table.add(setter, [](flex::Nodes& nodes, const vm::Value& node, int edge, float value,
                       std::optional<flex::Unit> unit) {
    length_at(style_of(nodes, node).*Member, edge) =
        given_length(value, HasUnit ? unit : std::nullopt);
  });
  table.add(getter, [](vm::Host& host, flex::Nodes& nodes, const vm::Value& node, int edge) {
    const flex::Length length = length_at(style_of(nodes, node).*Member, edge);
    return HasUnit ? length_struct(host, length) : vm::Value(length.value);
  });
}

}  // namespace

void declare_flex_styles(vm::BuiltinTable& table) {
  add_style<&Style::align_content>(table, "flexpanel_node_style_set_align_content",
                                   "flexpanel_node_style_get_align_content");
  add_style<&Style::align_items>(table, "flexpanel_node_style_set_align_items",
                                 "flexpanel_node_style_get_align_items");
  add_style<&Style::align_self>(table, "flexpanel_node_style_set_align_self",
                                "flexpanel_node_style_get_align_self");
  add_style<&Style::aspect_ratio>(table, "flexpanel_node_style_set_aspect_ratio",
                                  "flexpanel_node_style_get_aspect_ratio");
  add_style<&Style::direction>(table, "flexpanel_node_style_set_direction",
                               "flexpanel_node_style_get_direction");
  add_style<&Style::display>(table, "flexpanel_node_style_set_display",
                             "flexpanel_node_style_get_display");
  add_style<&Style::flex>(table, "flexpanel_node_style_set_flex", "flexpanel_node_style_get_flex");
  add_style<&Style::flow>(table, "flexpanel_node_style_set_flex_direction",
                          "flexpanel_node_style_get_flex_direction");
  add_style<&Style::grow>(table, "flexpanel_node_style_set_flex_grow",
                          "flexpanel_node_style_get_flex_grow");
  add_style<&Style::shrink>(table, "flexpanel_node_style_set_flex_shrink",
                            "flexpanel_node_style_get_flex_shrink");
  add_style<&Style::wrap>(table, "flexpanel_node_style_set_flex_wrap",
                          "flexpanel_node_style_get_flex_wrap");
  add_style<&Style::justify>(table, "flexpanel_node_style_set_justify_content",
                             "flexpanel_node_style_get_justify_content");
  add_style<&Style::positioning>(table, "flexpanel_node_style_set_position_type",
                                 "flexpanel_node_style_get_position_type");
  add_style_size<&Style::size, 0>(table, "flexpanel_node_style_set_width",
                                  "flexpanel_node_style_get_width");
  add_style_size<&Style::size, 1>(table, "flexpanel_node_style_set_height",
                                  "flexpanel_node_style_get_height");
  add_style_size<&Style::least, 0>(table, "flexpanel_node_style_set_min_width",
                                   "flexpanel_node_style_get_min_width");
  add_style_size<&Style::least, 1>(table, "flexpanel_node_style_set_min_height",
                                   "flexpanel_node_style_get_min_height");
  add_style_size<&Style::most, 0>(table, "flexpanel_node_style_set_max_width",
                                  "flexpanel_node_style_get_max_width");
  add_style_size<&Style::most, 1>(table, "flexpanel_node_style_set_max_height",
                                  "flexpanel_node_style_get_max_height");
  add_style_edges<&Style::insets, true>(table, "flexpanel_node_style_set_position",
                                        "flexpanel_node_style_get_position");
  add_style_edges<&Style::margin, true>(table, "flexpanel_node_style_set_margin",
                                        "flexpanel_node_style_get_margin");
  add_style_edges<&Style::padding, true>(table, "flexpanel_node_style_set_padding",
                                         "flexpanel_node_style_get_padding");
  add_style_edges<&Style::border, false>(table, "flexpanel_node_style_set_border",
                                         "flexpanel_node_style_get_border");
  add_style_edges<&Style::gaps, false>(table, "flexpanel_node_style_set_gap",
                                       "flexpanel_node_style_get_gap");
  table.add("flexpanel_node_style_set_flex_basis", [](flex::Nodes& nodes, const vm::Value& node,
                                                      float value, std::optional<flex::Unit> unit) {
    style_of(nodes, node).basis = given_length(value, unit);
  });
  table.add("flexpanel_node_style_get_flex_basis",
            [](vm::Host& host, flex::Nodes& nodes, const vm::Value& node) {
              return length_struct(host, style_of(nodes, node).basis);
            });
}

}  // namespace windlass::engine
