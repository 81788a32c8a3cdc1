#include <fmt/core.h>

#include <optional>
#include <utility>

#include "tools/compiler/syntax/parser.h"

namespace windlass::tools::compiler {
namespace {

struct BinarySign {
  std::string_view symbol;
  Operator op = Operator::None;
  /// Higher binds tighter; 0 is no operator.
  int precedence = 0;
};

BinarySign binary_sign(const Token& token) {
  using enum Operator;
  // clang-format off
  static constexpr BinarySign signs[] = {
      {"??", Nullish, 1}, {"||", Or, 2}, {"&&", And, 3}, {"^^", Xor, 4},
      {"<", Less, 5}, {"<=", LessEqual, 5}, {"==", Equal, 5}, {"=", Equal, 5},
      {"!=", NotEqual, 5}, {">=", GreaterEqual, 5}, {">", Greater, 5},
      {"&", BitAnd, 6}, {"|", BitOr, 6}, {"^", BitXor, 6},
      {"<<", ShiftLeft, 7}, {">>", ShiftRight, 7}, {"+", Add, 8}, {"-", Subtract, 8},
      {"*", Multiply, 9}, {"/", Divide, 9}, {"div", Quotient, 9}, {"%", Remainder, 9}};
  // clang-format on
  if (token.kind == TokenKind::Symbol) {
    const char first = token.symbol[0];
    for (const BinarySign& sign : signs) {
      if (*sign.symbol.data() == first && sign.symbol == token.symbol) {
        return sign;
      }
    }
  }
  return {};
}

std::optional<Accessor> accessor_of(std::string_view symbol) {
  if (!symbol.starts_with('[')) {
    return std::nullopt;
  }
  switch (symbol.back()) {
    case '@': return Accessor::Array;
    case '|': return Accessor::List;
    case '?': return Accessor::Map;
    case '#': return Accessor::Grid;
    case '$': return Accessor::Struct;
    default: return Accessor::None;
  }
}

Node make_step(Kind kind, const Token& sign, Node place) {
  const Position position = kind == Kind::PreStep ? sign.position : place.position;
  Node node = make_node(kind, position, std::move(place));
  node.op = sign.symbol == "++" ? Operator::Add : Operator::Subtract;
  return node;
}

}  // namespace

Node Parser::expression() {
  const Nesting nesting(*this);
  Node node = binary(1);
  if (accept("?")) {
    const Position position = node.position;
    node = make_node(Kind::Conditional, position, std::move(node), expression());
    expect(":");
    node.children.push_back(expression());
  }
  return node;
}

// Operators of one precedence make one node, so a long sum does not count as depth.
Node Parser::binary(int lowest_precedence) {
  Nesting nesting(*this);
  Node left = unary();
  BinarySign sign = binary_sign(peek());
  while (sign.precedence >= lowest_precedence) {
    nesting.deepen();
    const int precedence = sign.precedence;
    const Position position = left.position;
    Node chain = make_node(Kind::Chain, position);
    chain.children.reserve(2);
    chain.children.push_back(std::move(left));
    for (; sign.precedence == precedence; sign = binary_sign(peek())) {
      if (sign.op == Operator::Nullish) {
        require_modern("'?\?'");
      }
      next();
      chain.add_operator(sign.op);
      chain.children.push_back(binary(precedence + 1));
    }
    left = std::move(chain);
  }
  return left;
}

Node Parser::unary() {
  const Token& sign = peek();
  const bool is_symbol = sign.kind == TokenKind::Symbol;
  if (is_symbol && (at("++") || at("--"))) {
    next();
    return make_step(Kind::PreStep, sign, postfix(true));
  }
  if (is_symbol && (at("-") || at("!") || at("~") || at("+"))) {
    const Nesting nesting(*this);
    next();
    Node node = make_node(Kind::Unary, sign.position, unary());
    switch (sign.symbol[0]) {
      case '-': node.op = Operator::Subtract; break;
      case '!': node.op = Operator::Not; break;
      case '~': node.op = Operator::Complement; break;
      default: return std::move(node[0]);
    }
    return node;
  }
  Node node = postfix(true);
  const bool is_place = node.is(Kind::Name) || node.is(Kind::Member) || node.is(Kind::Index);
  if (is_place && (at("++") || at("--"))) {
    return make_step(Kind::PostStep, next(), std::move(node));
  }
  return node;
}

Node Parser::postfix(bool allow_calls) {
  Nesting nesting(*this);
  Node node = primary();
  for (; peek().kind == TokenKind::Symbol; nesting.deepen()) {
    const Position position = node.position;
    // Before 2.3 only a name can be called, so a bracket after anything else starts a statement.
    const bool is_callable =
        node.is(Kind::Name) || (version_.is_modern_gml() && !node.is_constant());
    if (accept(".")) {
      node = make_node(Kind::Member, position, std::move(node));
      node.text = expect_word();
    } else if (const std::optional<Accessor> accessor = accessor_of(peek().symbol)) {
      node = index(std::move(node), *accessor);
    } else if (allow_calls && is_callable && accept("(")) {
      node = make_node(Kind::Call, position, std::move(node));
      append_list(node, ")");
    } else {
      break;
    }
  }
  return node;
}

Node Parser::index(Node collection, Accessor accessor) {
  if (collection.is(Kind::Index) && accessor == Accessor::None) {
    require_modern("an index after an index");
  }
  next();
  const Position position = collection.position;
  Node node = make_node(Kind::Index, position, std::move(collection), expression());
  node.accessor = accessor;
  const bool is_array = accessor == Accessor::None || accessor == Accessor::Array;
  if (accessor == Accessor::Grid || (is_array && at(","))) {
    expect(",");
    if (is_array && version_.is_modern_gml()) {
      node = make_node(Kind::Index, position, std::move(node));
      node.accessor = accessor;
    }
    node.children.push_back(expression());
  }
  expect("]");
  return node;
}

Node Parser::primary() {
  const Token& token = peek();
  switch (token.kind) {
    case TokenKind::Number: return make_number(token.position, next().real);
    case TokenKind::Int64: return make_int64(token.position, next().integer);
    case TokenKind::String: return make_named(Kind::String, token.position, next().string);
    case TokenKind::Name:
      if (token.spelling == "new" && peek(1).kind == TokenKind::Name && peek(2).symbol == "(") {
        require_modern("'new'");
      }
      return make_named(Kind::Name, token.position, next().spelling);
    default: break;
  }
  if (accept("(")) {
    Node node = expression();
    expect(")");
    return node;
  }
  if (accept("[")) {
    Node node = make_node(Kind::ArrayLiteral, token.position);
    append_list(node, "]");
    return node;
  }
  if (at("{")) {
    return struct_literal();
  }
  if (at("function")) {
    return function();
  }
  if (at("new")) {
    return new_expression();
  }
  if (at("$\"")) {
    return template_string();
  }
  fail_expecting("a value");
}

void Parser::append_list(Node& node, std::string_view closer) {
  while (!accept(closer)) {
    const bool is_left_out = at(",") && closer == ")" && version_.is_modern_gml();
    node.children.push_back(is_left_out ? make_named(Kind::Name, here(), "undefined")
                                        : expression());
    if (!accept(",") && !at(closer)) {
      fail_expecting(fmt::format("',' or '{}'", closer));
    }
  }
}

Node Parser::new_expression() {
  const Position position = next().position;
  Node node = make_node(Kind::New, position, postfix(false));
  if (accept("(")) {
    append_list(node, ")");
  }
  return node;
}

int Parser::declare_function(FunctionInfo info) {
  info.parent = function_;
  program_.functions.push_back(std::move(info));
  return static_cast<int>(program_.functions.size()) - 1;
}

Node Parser::struct_literal() {
  require_modern("a struct");
  Node node = make_node(Kind::StructLiteral, next().position);
  node.integer =
      declare_function({.position = node.position, .is_constructor = true, .is_struct = true});
  const int outer = std::exchange(function_, static_cast<int>(node.integer));
  while (!at("}") || peek(1).symbol == ":") {
    // `end` is both a closing brace and a fair name for a field.
    if (at("}") && peek().spelling == "}") {
      break;
    }
    const Position position = here();
    const bool is_quoted = peek().kind == TokenKind::String;
    Node field = make_named(Kind::Field, position,
                            is_quoted ? std::string_view(next().string) : expect_word());
    if (!is_quoted && (at(",") || at("}"))) {
      field.children.push_back(make_named(Kind::Name, position, field.text));
    } else {
      expect(":");
      field.children.push_back(expression());
    }
    node.children.push_back(std::move(field));
    if (!accept(",")) {
      break;
    }
  }
  expect("}");
  function_ = outer;
  return node;
}

Node Parser::template_string() {
  Node node = make_node(Kind::Template, next().position);
  for (;;) {
    if (!accept("}$")) {
      fail_expecting("'}'");
    }
    node.children.push_back(primary());
    if (accept("\"$")) {
      return node;
    }
    node.children.push_back(expression());
  }
}

Node Parser::function() {
  const Position position = next().position;
  const std::string name(peek().kind == TokenKind::Name ? next().spelling : "");
  const int number = declare_function({.name = name, .position = position});
  Node statics = make_node(Kind::Block, position);
  const int outer = std::exchange(function_, number);
  Node* const outer_statics = std::exchange(statics_, &statics);

  Node parameters = make_node(Kind::Block, position);
  expect("(");
  while (!accept(")")) {
    const Position start = here();
    Node parameter = make_named(Kind::Field, start, expect_name());
    if (accept("=")) {
      parameter.children.push_back(expression());
    }
    parameters.children.push_back(std::move(parameter));
    if (!accept(",") && !at(")")) {
      fail_expecting("',' or ')'");
    }
  }
  Node parent;
  if (accept(":")) {
    const Position start = here();
    parent = make_node(Kind::Call, start, make_named(Kind::Name, start, expect_name()));
    expect("(");
    append_list(parent, ")");
  }
  const bool is_constructor = peek().spelling == "constructor";
  if (is_constructor) {
    next();
  } else if (!parent.is(Kind::Empty)) {
    fail_expecting("'constructor'");
  }
  program_.functions[number].is_constructor = is_constructor;
  program_.functions[number].argument_count = static_cast<int>(parameters.children.size());

  Node body = block();
  function_ = outer;
  statics_ = outer_statics;
  Node node = make_node(Kind::Function, position, std::move(parameters), std::move(parent),
                        std::move(statics), std::move(body));
  node.integer = number;
  return node;
}

}  // namespace windlass::tools::compiler
