#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "tools/compiler/resolve/folding.h"
#include "tools/compiler/resolve/resolver.h"
#include "tools/compiler/syntax/literals.h"

namespace windlass::tools::compiler {
namespace {

using formats::InstanceType;

Node call_with(Position position, std::string_view function, std::vector<Node> arguments) {
  Node call = make_call(position, function);
  std::ranges::move(arguments, std::back_inserter(call.children));
  return call;
}

/// Whether an index has to be read and written by calls, because the chain that it ends has an
/// accessor or does not start at a variable.
bool needs_calls(const Node& index) {
  const Node* link = &index;
  for (; link->is(Kind::Index); link = &(*link)[0]) {
    if (link->accessor != Accessor::None) {
      return true;
    }
  }
  return !link->is(Kind::Name) && !link->is(Kind::Member);
}

/// Turns a string that could be a variable's name into its hash, where the dialect has those.
bool hash_if_name(Node& node, const Dialect& dialect) {
  if (!dialect.hashed_names || !node.is(Kind::String) || node.text.empty() ||
      is_digit(node.text[0]) || !std::ranges::all_of(node.text, is_word_part)) {
    return false;
  }
  node.kind = Kind::VariableHash;
  return true;
}

/// Replaces each step of one kind by the place that it changes.
void drop_steps(Node& node, Kind kind) {
  if (node.is(kind)) {
    node = Node(std::move(node[0]));
  }
  if (!node.is(Kind::Function)) {
    for (Node& child : node.children) {
      drop_steps(child, kind);
    }
  }
}

std::size_t count_nodes(const Node& node, int levels_left) {
  if (levels_left == 0) {
    throw Fault(node.position, "this code is nested too deeply");
  }
  std::size_t count = 1 + node.text.size() / sizeof(Node);
  for (const Node& child : node.children) {
    count += count_nodes(child, levels_left - 1);
  }
  return count;
}

}  // namespace

Node Resolver::copy_of(const Node& node) {
  constexpr std::size_t most_copied_nodes = 200000;
  constexpr int deepest_copy = 150;
  copied_nodes_ += count_nodes(node, deepest_copy);
  if (copied_nodes_ > most_copied_nodes) {
    throw Fault(node.position, "this code would be repeated too often in the bytecode");
  }
  return node;
}

Node Resolver::expression(Node node) {
  switch (node.kind) {
    case Kind::Name: return first_element_if_array(name(node));
    case Kind::Member: return member(std::move(node), false);
    case Kind::Index: {
      const bool through_calls = needs_calls(node);
      return read_index(index(std::move(node), through_calls));
    }
    case Kind::Call: return call(std::move(node));
    case Kind::New:
      node[0] = callee(std::move(node[0]));
      resolve_children(node, 1);
      return node;
    case Kind::Unary: resolve_children(node); return fold_unary(std::move(node));
    case Kind::Chain: resolve_children(node); return fold_chain(std::move(node));
    case Kind::Conditional: resolve_children(node); return node;
    case Kind::PreStep:
    case Kind::PostStep: return step(std::move(node));
    case Kind::Function: return function(std::move(node));
    case Kind::ArrayLiteral:
      if (!dialect_.version.is_studio2() && dialect_.version.bytecode < 16) {
        report(node.position, "an array literal needs bytecode 16, and this game is older");
      }
      resolve_children(node);
      return call_with(node.position, "@@NewGMLArray@@", std::move(node.children));
    case Kind::StructLiteral: return struct_literal(std::move(node));
    case Kind::Template: return template_string(std::move(node));
    default: return node;
  }
}

void Resolver::resolve_children(Node& node, std::size_t first) {
  for (std::size_t i = first; i < node.children.size(); ++i) {
    node[i] = expression(std::move(node[i]));
  }
}

Node Resolver::first_element_if_array(Node node) const {
  if (node.is_in(InstanceType::Self) || node.is_in(InstanceType::Builtin)) {
    if (const auto builtin = names_.builtin_variable(node.text); builtin && builtin->is_array) {
      const Position position = node.position;
      return make_node(Kind::Index, position, std::move(node), make_int64(position, 0));
    }
  }
  return node;
}

Node Resolver::member(Node node, bool is_indexed) {
  constexpr double first_instance = 100000;
  if (std::optional<Node> value = enum_member(node)) {
    return std::move(*value);
  }
  const std::string word = node[0].is(Kind::Name) ? node[0].text : "";
  const bool is_scope_word = word == "self" || word == "other" || word == "global";
  const bool is_called_for =
      is_indexed && (word == "global" ? dialect_.global_is_call : dialect_.modern);
  std::optional<Node> fixed = is_scope_word && !is_called_for ? constant(node[0]) : std::nullopt;
  node[0] = fixed ? std::move(*fixed) : expression(std::move(node[0]));

  // The official compiler compiles `a[i].b` as if `a` were written `(-1).a`.
  if (dialect_.implicit_self && node[0].is(Kind::Index) && node[0][0].is_in(InstanceType::Self)) {
    node[0][0].qualified = true;
  }

  // An owner that is a small whole number goes into the instruction.
  const double owner = node[0].real;
  const bool fits = (owner >= static_cast<int>(InstanceType::Global) && owner <= INT16_MAX) ||
                    (dialect_.inline_instance_ids && owner >= first_instance &&
                     owner <= first_instance + INT16_MAX);
  if (node[0].is(Kind::Number) && fits && owner == static_cast<int>(owner)) {
    node.kind = Kind::Variable;
    node.integer = static_cast<int>(owner);
    node.qualified = true;
    node.children.clear();
  } else if (dialect_.static_get &&
             (node[0].is(Kind::FunctionName) || node[0].is(Kind::OwnFunction))) {
    node[0].is_computed = true;
    node[0] = make_call(node.position, "static_get", std::move(node[0]));
  }
  return node;
}

// In the result, an accessor marks an index that is read and written by calls.
Node Resolver::index(Node node, bool through_calls) {
  Node& base = node[0];
  if (base.is(Kind::Index)) {
    base = read_index(index(std::move(base), through_calls));
  } else if (base.is(Kind::Name)) {
    base = name(base);
  } else if (base.is(Kind::Member)) {
    base = member(std::move(base), node.accessor == Accessor::None);
  } else {
    base = expression(std::move(base));
  }

  // A built-in array is no value that could be handed to a function.
  const bool is_variable = base.is(Kind::Variable) || base.is(Kind::Member);
  const bool is_builtin_array = is_variable && !base.is_in(InstanceType::Local) &&
                                names_.builtin_variable(base.text) &&
                                (base.text == "argument" || !base.text.starts_with("argument"));
  const bool is_addressable = is_variable || base.is(Kind::Index);
  if (node.accessor == Accessor::None &&
      (!is_addressable || (through_calls && !is_builtin_array))) {
    node.accessor = Accessor::Array;
    node.is_computed = true;
  }
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    // The official compiler's calls spread to an index within an accessor.
    const bool spreads = dialect_.modern && node.accessor != Accessor::None && !node.is_computed;
    node[i] = spreads && node[i].is(Kind::Index) ? read_index(index(std::move(node[i]), true))
                                                 : expression(std::move(node[i]));
  }
  return node;
}

Node Resolver::read_index(Node index) const {
  if (!index.is(Kind::Index) || index.accessor == Accessor::None) {
    return index;
  }
  std::string_view function;
  switch (index.accessor) {
    case Accessor::List: function = "ds_list_find_value"; break;
    case Accessor::Map: function = "ds_map_find_value"; break;
    case Accessor::Grid: function = "ds_grid_get"; break;
    case Accessor::Struct:
      function = hash_if_name(index[1], dialect_) ? "struct_get_from_hash" : "variable_struct_get";
      break;
    default:
      function = dialect_.internal_array_get ? "@@array_get@@" : "array_get";
      function = index.children.size() == 3 ? "array_get_2D" : function;
  }
  Node call = call_with(index.position, function, std::move(index.children));
  call.is_computed = true;
  return call;
}

Node Resolver::write_index(Node index, Operator op, Node value, std::string_view suffix) {
  if (op != Operator::None) {
    // The indexes are computed for the read and again for the write, but may only step once.
    Node read = copy_of(index);
    drop_steps(read, Kind::PostStep);
    drop_steps(index, Kind::PreStep);
    value = make_binary(op, read_index(std::move(read)), std::move(value));
  }
  std::string function;
  switch (index.accessor) {
    case Accessor::List: function = "ds_list_set"; break;
    case Accessor::Map: function = "ds_map_set"; break;
    case Accessor::Grid: function = "ds_grid_set"; break;
    case Accessor::Struct: function = "variable_struct_set"; break;
    default: function = index.children.size() == 3 ? "array_set_2D" : "array_set";
  }
  index.children.push_back(std::move(value));
  return call_with(index.position, function.append(suffix), std::move(index.children));
}

Node Resolver::place(Node node) {
  const Position position = node.position;
  const std::string text = node.text;
  if (node.is(Kind::Index)) {
    const bool through_calls = needs_calls(node);
    return index(std::move(node), through_calls);
  }
  if (node.is(Kind::Member)) {
    node = member(std::move(node), false);
  } else if (node.is(Kind::Name)) {
    if (std::optional<Node> declared = declared_variable(node)) {
      return std::move(*declared);
    }
    if (const auto builtin = names_.builtin_variable(text);
        builtin && builtin->is_read_only && !dialect_.modern && !names_.is_assigned(text)) {
      report(position, fmt::format("'{}' can only be read", text));
    }
    if (!constant(node)) {
      return first_element_if_array(variable(node));
    }
  }
  if (!node.is(Kind::Variable) && !node.is(Kind::Member)) {
    report(position, text.empty() || node.is(Kind::String)
                         ? "only a variable can be assigned to"
                         : fmt::format("'{}' is a constant, and cannot be assigned to", text));
  }
  return node;
}

Node Resolver::step(Node node) {
  node[0] = place(std::move(node[0]));
  if (node[0].accessor == Accessor::None) {
    return node;
  }
  return write_index(std::move(node[0]), node.op, make_number(node.position, 1),
                     node.is(Kind::PreStep) ? "_pre" : "_post");
}

Node Resolver::callee(Node node) {
  if (!node.is(Kind::Name)) {
    return expression(std::move(node));
  }
  std::optional<Node> function = function_named(node);
  // A call means the function even beside a local of its name, as in `var max = max(a, b)`.
  if (function) {
    return std::move(*function);
  }
  if (std::optional<Node> declared = declared_variable(node); declared && dialect_.modern) {
    if (declared->is_in(InstanceType::Static) && !dialect_.calls_statics &&
        program_.functions[scope().function].is_constructor) {
      return variable(node);
    }
    return std::move(*declared);
  }
  check_spelling(node, true);
  return dialect_.modern ? variable(node)
                         : make_named(Kind::FunctionName, node.position, node.text);
}

Node Resolver::call(Node node) {
  if (node[0].is(Kind::Name) && node.children.size() == 2) {
    const Node& only = node[1];
    if (node[0].text == "@@asset@@" && only.is(Kind::Number)) {
      return {.kind = Kind::AssetReference,
              .position = node.position,
              .integer = static_cast<std::int32_t>(truncate_to_int64(only.real))};
    }
  }
  node[0] = callee(std::move(node[0]));
  check_argument_count(node);
  resolve_children(node, 1);
  if (node.is_call_of("variable_get_hash") && node.children.size() == 2 &&
      hash_if_name(node[1], dialect_)) {
    return std::move(node[1]);
  }
  return fold_call(std::move(node), dialect_);
}

}  // namespace windlass::tools::compiler
