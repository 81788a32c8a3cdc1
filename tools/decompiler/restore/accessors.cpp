#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "tools/decompiler/restore/passes.h"

namespace windlass::tools::decompiler {
namespace {

/// The functions that an accessor is compiled to.
struct Accessor {
  std::string_view sign;
  std::size_t indexes = 1;
  std::string_view getter;
  std::string_view setter;
};

constexpr std::array<Accessor, 7> accessors = {{
    {"|", 1, "ds_list_find_value", "ds_list_set"},
    {"?", 1, "ds_map_find_value", "ds_map_set"},
    {"#", 2, "ds_grid_get", "ds_grid_set"},
    {"$", 1, "variable_struct_get", "variable_struct_set"},
    {"$", 1, "struct_get_from_hash", "struct_set_from_hash"},
    {"@", 1, "array_get", "array_set"},
    {"@", 2, "array_get_2D", "array_set_2D"},
}};

/// An element that instructions reach, not calls.
bool is_direct_element(const Node& node) { return node.is(Kind::Element) && node.text.empty(); }

class AccessorRestorer {
 public:
  AccessorRestorer(Tree& tree, const GameIndex& game)
      : tree_(tree),
        game_(game),
        is_modern_(game.dialect().modern),
        array_getter_(game.dialect().internal_array_get ? "@@array_get@@" : "array_get") {}

  void visit(Node& node) {
    const bool is_call_statement = node.is(Kind::Evaluate) && node[0].is(Kind::Call);
    for (Node* child : (is_call_statement ? node[0] : node).children) {
      visit(*child);
    }
    if (is_call_statement) {
      restore_setter(node);
      restore_step(node[0]);
    } else if (node.is(Kind::Call)) {
      restore_getter(node);
      restore_step(node);
      restore_template(node);
    }
  }

 private:
  bool is_array_get(const Node& node) const {
    return is_modern_ && node.is(Kind::Call) && node.text == array_getter_ && node.size() == 2 &&
           !is_direct_element(node[0]);
  }

  /// From 2.3 the plain indexes in a chain that has an accessor, and in its index, are calls too.
  void restore_plain_indexes(Node& node) const {
    for (Node* link = &node; is_array_get(*link); link = link->children[0]) {
      link->kind = Kind::Element;
    }
  }

  bool can_index(const Node& call, const Accessor& accessor) const {
    const Node& container = call[0];
    if (game_.is_script(call.text) || call[1].is(Kind::NameHash) != call.text.ends_with("_hash")) {
      return false;
    }
    if (!is_modern_) {
      return container.is(Kind::Variable) && accessor.sign != "$";
    }
    const auto operands = std::span(call.children).first(accessor.indexes + 1);
    if (std::any_of(operands.begin(), operands.end(),
                    [](const Node* operand) { return is_direct_element(*operand); })) {
      return false;
    }
    if (accessor.sign == "@") {
      const bool is_got = call.text == array_getter_;
      return accessor.indexes == 1 && (is_got || call.text.starts_with(accessor.setter)) &&
             (container.is(Kind::Element) ||
              (is_got && !is_array_get(container) &&
               (container.is(Kind::Call) || container.is(Kind::Invoke))));
    }
    return (accessor.sign != "$" || game_.version().at_least(2, 3, 1)) &&
           (container.is(Kind::Variable) || container.is(Kind::Element) || is_array_get(container));
  }

  /// The element that a call with these first arguments reads or writes, or null.
  Node* element_of(const Node& call, const Accessor& accessor) {
    if (!can_index(call, accessor)) {
      return nullptr;
    }
    Node* element = tree_.make_named(Kind::Element, call.at, accessor.getter);
    element->op = is_modern_ && accessor.sign == "@" ? "" : accessor.sign;
    for (std::size_t i = 0; i <= accessor.indexes; ++i) {
      if (!element->op.empty()) {
        restore_plain_indexes(call[i]);
      }
      Tree::adopt(*element, call.children[i]);
    }
    if (call[1].is(Kind::NameHash)) {
      call[1].kind = Kind::String;
    }
    return element;
  }

  void restore_getter(Node& call) {
    const std::string_view name = call.text == array_getter_ ? "array_get" : call.text;
    for (const Accessor& accessor : accessors) {
      if (name == accessor.getter && call.size() == accessor.indexes + 1) {
        if (const Node* element = element_of(call, accessor)) {
          call = *element;
        }
        return;
      }
    }
  }

  /// Whether the value is computed from the element, as in `element += 1`.
  static bool updates(const Node& element, const Node& value) {
    return value.is(Kind::Binary) && value.op.size() == 1 &&
           std::string_view("+-*/%&|^").find(value.op) != std::string::npos &&
           same_text(value[0], element) && is_pure(element);
  }

  void restore_setter(Node& statement) {
    const Node& call = statement[0];
    for (const Accessor& accessor : accessors) {
      if (call.text != accessor.setter || call.size() != accessor.indexes + 2) {
        continue;
      }
      if (Node* element = element_of(call, accessor)) {
        Node* value = call.children.back();
        const bool is_compound = updates(*element, *value);
        statement.kind = Kind::Assign;
        statement.op = is_compound ? value->op : "";
        statement.children = {element, is_compound ? value->children[1] : value};
        element->text = accessor.setter;
      }
      return;
    }
  }

  /// `list[| i]++` is a call of `ds_list_set_post`.
  void restore_step(Node& call) {
    const bool is_prefix = call.text.ends_with("_pre");
    if (!call.is(Kind::Call) || (!is_prefix && !call.text.ends_with("_post"))) {
      return;
    }
    const std::string_view setter = call.text.substr(0, call.text.rfind('_'));
    for (const Accessor& accessor : accessors) {
      if (setter != accessor.setter || call.size() != accessor.indexes + 2) {
        continue;
      }
      const Node& value = *call.children.back();
      const bool is_step =
          value.is(Kind::Binary) && (value.op == "+" || value.op == "-") && value[1].is_integer(1);
      Node* element = is_step && value[0].is(Kind::Element) && is_pure(value[0])
                          ? element_of(call, accessor)
                          : nullptr;
      if (element != nullptr && updates(*element, value)) {
        call.kind = is_prefix ? Kind::Prefix : Kind::Postfix;
        call.op = value.op == "+" ? "++" : "--";
        call.children = {element};
      }
      return;
    }
  }

  /// `$"a{b}c"` is compiled to a call with "a{0}c" and b.
  void restore_template(Node& call) {
    const bool is_format = call.text == "@@string@@" || call.text == "string";
    if (!call.is(Kind::Call) || !is_format || call.size() < 2 || !call[0].is(Kind::String) ||
        !game_.version().at_least(2023, 4)) {
      return;
    }
    std::vector<Node*> parts;
    std::string_view rest = call[0].text;
    for (std::size_t i = 1; i <= call.size(); ++i) {
      const std::string hole = i < call.size() ? fmt::format("{{{}}}", i - 1) : "";
      const std::size_t length = std::min(rest.find_first_of("{}"), rest.size());
      if (hole.empty() ? length != rest.size() : !rest.substr(length).starts_with(hole)) {
        return;
      }
      parts.push_back(tree_.make_named(Kind::String, call[0].at, rest.substr(0, length)));
      rest.remove_prefix(length + hole.size());
      if (i < call.size()) {
        parts.push_back(call.children[i]);
      }
    }
    bool spans_lines = false;
    walk(call, [&](const Node& node) {
      spans_lines = spans_lines || node.is(Kind::Function) || node.is(Kind::Struct);
    });
    if (!spans_lines) {
      call.kind = Kind::Template;
      call.children = std::move(parts);
    }
  }

  Tree& tree_;
  const GameIndex& game_;
  bool is_modern_;
  std::string_view array_getter_;
};

}  // namespace

void restore_accessors(Node& root, Tree& tree, const GameIndex& game) {
  AccessorRestorer(tree, game).visit(root);
}

}  // namespace windlass::tools::decompiler
