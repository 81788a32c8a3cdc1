#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tools/compiler/resolve/resolver.h"

namespace windlass::tools::compiler {

using formats::InstanceType;

Node Resolver::function(Node node) {
  const int number = static_cast<int>(node.integer);
  is_declared_[number] = true;
  scopes_.push_back({.function = number, .in_header = true});
  Node& list = node[0];
  Node& statics = node[2];
  for (const Node& parameter : list.children) {
    if (std::ranges::find(scope().parameters, parameter.text) != scope().parameters.end()) {
      report(parameter.position, fmt::format("two parameters are named '{}'", parameter.text));
    }
    scope().parameters.push_back(parameter.text);
  }
  for (const Node& field : statics.children) {
    scope().statics.try_emplace(field.text, field.position);
  }

  const auto type = dialect_.builtin_defaults ? InstanceType::Builtin : InstanceType::Argument;
  for (std::size_t i = 0; i < list.children.size(); ++i) {
    const Position at = list[i].position;
    if (list[i].children.empty()) {
      list[i] = {};
      continue;
    }
    Node value = expression(std::move(list[i][0]));
    Node undefined = variable(make_named(Kind::Name, at, "undefined"));
    list[i] = make_node(Kind::If, at,
                        make_binary(Operator::Equal, argument(at, i, type), std::move(undefined)),
                        make_node(Kind::Assign, at, argument(at, i, type), std::move(value)));
  }
  node[1] = expression(std::move(node[1]));
  if (node[1].is(Kind::Call) && node[1][0].is(Kind::Variable)) {
    report(node[1].position, fmt::format("there is no constructor '{}'", node[1][0].text));
  }
  scope().in_header = false;

  for (Node& field : statics.children) {
    Node value = expression(std::move(field[0]));
    field = make_node(Kind::Assign, field.position,
                      make_variable(field.position, field.text, InstanceType::Static),
                      std::move(value));
  }
  node[3] = statement(std::move(node[3]));
  scopes_.pop_back();
  return node;
}

/// So `self` as a field's value is the struct itself.
bool Resolver::stays_in_struct(const Node& value) {
  return value.is_constant() || value.is(Kind::Function) ||
         (value.is(Kind::Name) && !declared_variable(value) && constant(value));
}

// A struct literal is a constructor of its own. Whatever is no plain constant is computed outside,
// where the locals and `self` are, and comes in as an argument.
Node Resolver::struct_literal(Node node) {
  const Position position = node.position;
  if (node.children.empty() && dialect_.lean_declarations) {
    return make_call(position, "@@NewGMLObject@@");
  }
  Node result = make_call(position, "@@NewGMLObject@@", Node());
  const auto passed_in = [&](Node value) {
    const Position at = value.position;
    const auto index = static_cast<double>(result.children.size() - 2);
    result.children.push_back(std::move(value));
    return make_node(Kind::Index, at, variable(make_named(Kind::Name, at, "argument")),
                     make_number(at, index));
  };
  const auto resolved = [&](Node value) {
    const bool stays = stays_in_struct(value);
    value = expression(std::move(value));
    return stays ? std::move(value) : passed_in(std::move(value));
  };

  Node body = make_node(Kind::Block, position);
  for (Node& field : node.children) {
    Node value = std::move(field[0]);
    if (value.is(Kind::StructLiteral)) {
      value = struct_literal(std::move(value));
      for (std::size_t i = 2; i < value.children.size(); ++i) {
        value[i] = passed_in(std::move(value[i]));
      }
    } else if (value.is(Kind::ArrayLiteral) && !dialect_.arrays_outside_structs) {
      Node array = make_call(value.position, "@@NewGMLArray@@");
      for (Node& element : value.children) {
        array.children.push_back(resolved(std::move(element)));
      }
      value = std::move(array);
    } else {
      value = resolved(std::move(value));
    }
    Node target = make_variable(field.position, field.text, InstanceType::Self);
    target.qualified = true;
    body.children.push_back(
        make_node(Kind::Assign, field.position, std::move(target), std::move(value)));
  }
  result[1] = make_node(Kind::Function, position, Node(), Node(), Node(), std::move(body));
  result[1].integer = node.integer;
  return result;
}

Node Resolver::template_string(Node node) {
  resolve_children(node);
  if (node.children.size() == 1) {
    return std::move(node[0]);
  }
  if (!dialect_.string_formats) {
    node.kind = Kind::Chain;
    for (std::size_t i = 1; i < node.children.size(); ++i) {
      node.add_operator(Operator::Add);
    }
    for (std::size_t i = 1; i < node.children.size(); i += 2) {
      node[i] = make_call(node.position, "string", std::move(node[i]));
    }
    return node;
  }
  Node call = make_call(node.position, "string", std::move(node[0]));
  for (std::size_t i = 1; i < node.children.size(); i += 2) {
    call[1].text += fmt::format("{{{}}}{}", i / 2, node[i + 1].text);
    call.children.push_back(std::move(node[i]));
  }
  return call;
}

}  // namespace windlass::tools::compiler
