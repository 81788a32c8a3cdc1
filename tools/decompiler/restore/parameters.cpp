#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "formats/base/error.h"
#include "tools/decompiler/restore/passes.h"

namespace windlass::tools::decompiler {
namespace {

/// Parameters from the seventeenth on are elements of `argument`.
int parameter_number(const Node& node, Scope scope) {
  if (node.is(Kind::Element) && node.size() == 2 && node[0].is(Kind::Variable) &&
      node[0].scope == Scope::Argument && node[0].text == "argument" && node[1].is(Kind::Integer) &&
      node[1].integer >= 16 && node[1].integer < 0x2000) {
    return static_cast<int>(node[1].integer);
  }
  return node.is(Kind::Variable) && node.scope == scope ? argument_number(node.text) : -1;
}

/// The parameter for which a statement is `if (parameter == undefined) parameter = value;`, or -1.
int defaulted_parameter(const Node& statement, Scope scope) {
  if (!statement.is(Kind::If) || statement.size() != 2 || statement[1].size() != 1) {
    return -1;
  }
  const Node& test = statement[0];
  const Node& assignment = statement[1][0];
  const bool fits = test.is(Kind::Binary) && test.op == "==" && test[1].is(Kind::Variable) &&
                    test[1].text == "undefined" && assignment.is_plain_assignment() &&
                    same_text(assignment[0], test[0]);
  return fits ? parameter_number(test[0], scope) : -1;
}

void restore_header(Node& function, Tree& tree, const GameIndex& game) {
  Node& parameters = function[0];
  std::vector<Node*>& body = function[1].children;
  for (std::int64_t i = 0; i < function.integer; ++i) {
    parameters.children.push_back(tree.make(Kind::Parameter, function.at));
  }
  const Scope scope = game.dialect().builtin_defaults ? Scope::Implicit : Scope::Argument;
  auto next = body.begin();
  for (int last = -1; next != body.end(); ++next) {
    const int number = defaulted_parameter(**next, scope);
    if (number <= last || number >= function.integer) {
      break;
    }
    parameters[number].children = {(**next)[1][0].children[1]};
    parameters[number].at = (*next)->at;
    last = number;
  }
  if (next != body.end() && (*next)->is(Kind::Inherit) && function.is_constructor) {
    function.children.push_back((*next++)->children[0]);
  }
  body.erase(body.begin(), next);
}

/// A parameter that is stored in `speed` is called `_speed`; others are called by their number.
void name_parameters(Node& function, Tree& tree, const GameIndex& game) {
  Node& parameters = function[0];
  std::unordered_set<std::string_view> used;
  walk_scope(function, [&](const Node& node) {
    if (!node.is(Kind::String)) {
      used.insert(node.text);
    }
  });
  const auto offer = [&](Node& parameter, std::string name) {
    if (parameter.text.empty() && !used.contains(name) && !game.is_constant(name)) {
      parameter.text = *used.insert(tree.keep(std::move(name))).first;
    }
  };
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const auto* given = game.user_names().parameter(function.text, static_cast<std::int64_t>(i));
    if (given != nullptr && game.is_identifier(given->name) &&
        !game.builtin_variable(given->name)) {
      offer(parameters[i], given->name);
    }
  }
  for (const Node* statement : function[1].children) {
    if (statement->is_plain_assignment() && (*statement)[0].is(Kind::Variable)) {
      const int number = parameter_number((*statement)[1], Scope::Argument);
      const std::string_view name = (*statement)[0].text;
      const std::size_t start = name.find_first_not_of('_');
      if (number >= 0 && number < function.integer && start != std::string::npos &&
          argument_number(name) < 0) {
        offer(parameters[number], fmt::format("_{}", name.substr(start)));
      }
    }
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (std::size_t tries = 0; parameters[i].text.empty(); ++tries) {
      offer(parameters[i], fmt::format("arg{}{}", i, std::string(tries, '_')));
    }
  }
  walk_scope(function, [&](Node& node) {
    const int number = parameter_number(node, Scope::Argument);
    if (number >= 0 && number < function.integer) {
      node.kind = Kind::Variable;
      node.scope = Scope::Argument;
      node.text = parameters[number].text;
      node.integer = number + 1;
      node.children.clear();
    }
  });
}

}  // namespace

void restore_parameters(Node& root, Tree& tree, const GameIndex& game) {
  walk(root, [&](Node& node) {
    if (node.is(Kind::Function)) {
      restore_header(node, tree, game);
      name_parameters(node, tree, game);
    } else if (node.is(Kind::Inherit)) {
      fail("a parent constructor is called in the middle of a function");
    }
  });
}

}  // namespace windlass::tools::decompiler
