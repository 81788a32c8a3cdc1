#include "engine/flex/node_structs.h"

#include <algorithm>
#include <cstdlib>

#include "vm/core/host.h"
#include "vm/core/struct_of.h"

namespace windlass::engine::flex {
namespace {

using Words = std::initializer_list<std::string_view>;

/// Calls `visit(name, field)` for each property of a style, or `visit(name, field, words)` for a
/// choice.
template <typename Visit>
void for_each_property(Style& style, Visit& visit) {
  const Words alignments{"auto",     "flex-start",    "center",       "flex-end",    "stretch",
                         "baseline", "space-between", "space-around", "space-evenly"};
  visit("alignContent", style.align_content, alignments);
  visit("alignItems", style.align_items, alignments);
  visit("alignSelf", style.align_self, alignments);
  visit("justifyContent", style.justify,
        Words{"flex-start", "center", "flex-end", "space-between", "space-around", "space-evenly"});
  visit("flexDirection", style.flow, Words{"column", "column-reverse", "row", "row-reverse"});
  visit("flexWrap", style.wrap, Words{"no-wrap", "wrap", "wrap-reverse"});
  visit("direction", style.direction, Words{"inherit", "ltr", "rtl"});
  visit("display", style.display, Words{"flex", "none"});
  visit("positionType", style.positioning, Words{"static", "relative", "absolute"});
  visit("aspectRatio", style.aspect_ratio);
  visit("flex", style.flex);
  visit("flexGrow", style.grow);
  visit("flexShrink", style.shrink);
  visit("flexBasis", style.basis);
  visit("width", style.size[0]);
  visit("height", style.size[1]);
  visit("minWidth", style.least[0]);
  visit("minHeight", style.least[1]);
  visit("maxWidth", style.most[0]);
  visit("maxHeight", style.most[1]);
  visit("gapColumn", style.gaps[ColumnGap]);
  visit("gapRow", style.gaps[RowGap]);
  visit("gap", style.gaps[AllGaps]);
  constexpr std::array edges{"Left", "Top",        "Right",    "Bottom", "Start",
                             "End",  "Horizontal", "Vertical", ""};
  constexpr std::array insets{"left",  "top", "right",      "bottom",
                              "start", "end", "horizontal", "vertical"};
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    visit(std::string("margin") + edges[edge], style.margin[edge]);
    visit(std::string("padding") + edges[edge], style.padding[edge]);
    visit(std::string("border") + edges[edge], style.border[edge]);
    if (edge < insets.size()) {
      visit(insets[edge], style.insets[edge]);
    }
  }
}

struct StyleReader {
  template <typename Choice>
  void operator()(std::string_view name, Choice& choice, Words words) const {
    const vm::Value value = vm::field_of(host, source, name);
    if (value.is_undefined()) {
      return;
    }
    const std::string_view given = value.is_string() ? std::string_view(value.as_string()) : "";
    const std::ptrdiff_t index =
        value.is_string()
            ? std::ranges::find(words, given == "nowrap" ? "no-wrap" : given) - words.begin()
            : value.to_int32();
    if (index < 0 || index >= std::ssize(words)) {
      vm::raise("{} cannot be \"{}\"", name, given);
    }
    choice = static_cast<Choice>(index);
  }
  void operator()(std::string_view name, float& number) const {
    if (const vm::Value value = vm::field_of(host, source, name); !value.is_undefined()) {
      number = static_cast<float>(value.to_real());
    }
  }
  void operator()(std::string_view name, Length& length) const {
    const vm::Value value = vm::field_of(host, source, name);
    if (value.is_string() && value.as_string() == "auto") {
      length = {unset, Unit::Auto};
    } else if (value.is_string()) {
      length = {std::strtof(value.as_string().c_str(), nullptr),
                value.as_string().ends_with('%') ? Unit::Percent : Unit::Point};
    } else if (!value.is_undefined()) {
      length = {static_cast<float>(value.to_real()), Unit::Point};
    }
  }

  vm::Host& host;
  const vm::Value& source;
};

struct StyleWriter {
  template <typename Choice>
  void operator()(std::string_view name, Choice choice, Words words) {
    if (static_cast<std::size_t>(choice) < words.size()) {
      values.emplace_back(name, words.begin()[static_cast<std::size_t>(choice)]);
    } else {
      values.emplace_back(name, vm::Value());
    }
  }
  void operator()(std::string_view name, float number) {
    values.emplace_back(name, is_set(number) ? vm::Value(number) : vm::Value());
  }
  void operator()(std::string_view name, Length length) {
    values.emplace_back(name, length.unit == Unit::Point ? vm::Value(length.value)
                              : length.unit == Unit::Percent
                                  ? vm::Value(fmt::format("{}%", length.value))
                              : length.unit == Unit::Auto ? vm::Value("auto")
                                                          : vm::Value());
  }

  std::vector<std::pair<std::string, vm::Value>> values;
};

std::int32_t read_node(vm::Host& host, const vm::Value& description, int depth) {
  if (!description.is_object() || depth > Nodes::deepest) {
    vm::raise("a flex panel node takes a struct, nested at most {} deep", Nodes::deepest);
  }
  Style style;
  StyleReader reader{host, description};
  reader("position", style.positioning, {"static", "relative", "absolute"});
  reader("marginInline", style.margin[Horizontal]);
  for_each_property(style, reader);

  auto& nodes = host.topic<Nodes>();
  const std::int32_t handle = nodes.create();
  Node& node = nodes.at(handle);
  node.style = style;
  node.name = vm::field_of(host, description, "name");
  node.clips = vm::field_of(host, description, "clipContent").to_bool();
  if (vm::Value data = vm::field_of(host, description, "data"); data.is_object()) {
    node.data = std::move(data);
  }
  if (const vm::Value children = vm::field_of(host, description, "nodes"); children.is_array()) {
    for (const vm::Value& child : children.as_array().items) {
      nodes.insert(handle, read_node(host, child, depth + 1), node.children.size());
    }
  }
  return handle;
}

}  // namespace

std::int32_t node_from_struct(vm::Host& host, const vm::Value& description) {
  return read_node(host, description, 1);
}

vm::Value node_to_struct(vm::Host& host, std::int32_t handle,
                         const std::function<void(std::int32_t, const vm::Value&)>& add_more) {
  Node& node = host.topic<Nodes>().at(handle);
  Style blank;
  StyleWriter own, usual;
  for_each_property(node.style, own);
  for_each_property(blank, usual);
  vm::Value description = vm::struct_of(host, {});
  if (node.data.is_object()) {
    vm::set_field(host, description, "data", node.data);
  }
  for (std::size_t i = 0; i < own.values.size(); ++i) {
    const auto& [name, value] = own.values[i];
    const vm::Value& other = usual.values[i].second;
    if (!value.is_undefined() &&
        !(value.is_string() && other.is_string() && value.as_string() == other.as_string())) {
      vm::set_field(host, description, name, value);
    }
  }
  if (!node.name.is_undefined()) {
    vm::set_field(host, description, "name", node.name);
  }
  if (node.clips) {
    vm::set_field(host, description, "clipContent", true);
  }
  std::vector<vm::Value> children;
  children.reserve(node.children.size());
  for (const std::int32_t child : node.children) {
    children.push_back(node_to_struct(host, child, add_more));
  }
  if (!children.empty()) {
    vm::set_field(host, description, "nodes", vm::Value::array(std::move(children)));
  }
  add_more(handle, description);
  return description;
}

}  // namespace windlass::engine::flex
