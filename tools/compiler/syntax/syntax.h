#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "tools/compiler/syntax/fault.h"

namespace windlass::tools::compiler {

// clang-format off
enum class Operator : std::uint8_t {
  None, Nullish, Or, And, Xor,
  Less, LessEqual, Equal, NotEqual, GreaterEqual, Greater,
  BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight,
  Add, Subtract, Multiply, Divide, Quotient, Remainder,
  Not, Complement,
};
// clang-format on

inline bool is_comparison(Operator op) { return op >= Operator::Less && op <= Operator::Greater; }
inline bool is_bitwise(Operator op) { return op >= Operator::BitAnd && op <= Operator::BitXor; }

/// What follows the opening bracket of an index.
enum class Accessor : std::uint8_t { None, Array, List, Map, Grid, Struct };

/// The comments list a node's children.
enum class Kind : std::uint8_t {
  Empty,

  // Constants.
  Number,
  Int64,
  Boolean,
  String,
  AssetReference,

  // Expressions.
  Member,       ///< owner
  Index,        ///< collection, index, [second index]
  Call,         ///< callee, arguments...
  New,          ///< constructor, arguments...
  Unary,        ///< operand
  Chain,        ///< operands..., joined by operators of one precedence
  Conditional,  ///< condition, then, else
  PreStep,      ///< place
  PostStep,     ///< place
  Function,     ///< parameters, parent's call, statics, body

  // Expressions that only the parser makes.
  Name,
  ArrayLiteral,   ///< elements...
  StructLiteral,  ///< Field...
  Template,       ///< text, value, text, ..., text
  Field,          ///< [value]. Also a parameter, a declared variable or a member of an enum.

  // Expressions that only the resolver makes.
  Variable,
  FunctionName,  ///< A function that is known by its name in the game.
  VariableHash,  ///< The number that the runner has for a variable's name.
  OwnFunction,   ///< A function that this source declares, by its number.

  // Statements. A call, a step or a function may also stand as one.
  Block,    ///< statements...
  Assign,   ///< place, value
  Locals,   ///< Field...
  If,       ///< condition, statement, {condition, statement}, [else]
  While,    ///< condition, body
  For,      ///< start, condition, step, body
  DoUntil,  ///< body, condition
  Repeat,   ///< count, body
  With,     ///< target, body
  Switch,   ///< value, Case...
  Case,     ///< value or Empty, body
  Try,      ///< body, Catch or Empty, finally or Empty
  Catch,    ///< body
  Throw,    ///< value
  Return,   ///< value
  Exit,
  Break,
  Continue,
};

/// The trees of all sources of a game exist at once, so the fields are ordered to leave no gaps.
struct Node {
  Kind kind = Kind::Empty;
  /// Of a Unary, a step or a compound Assign.
  Operator op = Operator::None;
  Accessor accessor = Accessor::None;
  /// A Variable whose owner is written out, as in `other.x` or in a struct's `x:`.
  bool qualified : 1 = false;
  /// Made by the compiler, not written: a Boolean from folding, a Call that stands for an accessor,
  /// a function's name whose statics are meant, or an Index that has been given its accessor.
  bool is_computed : 1 = false;
  Position position = 0;
  std::vector<Node> children;
  /// A name, a string's content, or a Chain's operators, one to a byte.
  std::string text;
  /// Of a Number or a Boolean.
  double real = 0;
  /// Of an Int64 or an AssetReference; the number of a Function or an OwnFunction; the instance
  /// type, object or instance that a Variable belongs to.
  std::int64_t integer = 0;

  /// In a Chain, what stands between this operand and the next.
  Operator operator_after(std::size_t operand) const {
    return static_cast<Operator>(text[operand]);
  }
  void add_operator(Operator next) { text += static_cast<char>(next); }
  void drop_first_operators(std::size_t count) { text.erase(0, count); }

  bool is(Kind other) const { return kind == other; }
  bool is_constant() const { return kind >= Kind::Number && kind <= Kind::AssetReference; }
  bool is_in(formats::InstanceType scope) const {
    return kind == Kind::Variable && integer == static_cast<std::int64_t>(scope);
  }
  bool is_call_of(std::string_view name) const {
    return kind == Kind::Call && children[0].is(Kind::FunctionName) && children[0].text == name;
  }
  Node& operator[](std::size_t index) { return children[index]; }
  const Node& operator[](std::size_t index) const { return children[index]; }
};

template <typename... Children>
Node make_node(Kind kind, Position position, Children&&... children) {
  Node node{.kind = kind, .position = position};
  node.children.reserve(sizeof...(children));
  (node.children.push_back(std::forward<Children>(children)), ...);
  return node;
}

inline Node make_named(Kind kind, Position position, std::string_view text) {
  return {.kind = kind, .position = position, .text = std::string(text)};
}

inline Node make_number(Position position, double value) {
  return {.kind = Kind::Number, .position = position, .real = value};
}

inline Node make_boolean(Position position, bool value) {
  return {.kind = Kind::Boolean, .position = position, .real = value ? 1.0 : 0.0};
}

inline Node make_int64(Position position, std::int64_t value) {
  return {.kind = Kind::Int64, .position = position, .integer = value};
}

inline Node make_variable(Position position, std::string_view name, formats::InstanceType scope) {
  Node node = make_named(Kind::Variable, position, name);
  node.integer = static_cast<std::int64_t>(scope);
  return node;
}

template <typename... Arguments>
Node make_call(Position position, std::string_view function, Arguments&&... arguments) {
  return make_node(Kind::Call, position, make_named(Kind::FunctionName, position, function),
                   std::forward<Arguments>(arguments)...);
}

inline Node make_binary(Operator op, Node left, Node right) {
  const Position position = left.position;
  Node chain = make_node(Kind::Chain, position, std::move(left), std::move(right));
  chain.add_operator(op);
  return chain;
}

/// A function, a constructor or the constructor that a struct literal stands for.
struct FunctionInfo {
  static constexpr int top_level = -1;

  /// Empty if it has none.
  std::string name;
  Position position = 0;
  /// The number of the function that it is declared in.
  int parent = top_level;
  int argument_count = 0;
  bool is_constructor = false;
  bool is_struct = false;
};

struct EnumDeclaration {
  std::string name;
  /// Field nodes.
  std::vector<Node> members;
};

/// A source with all that it declares.
struct Program {
  Node body;
  std::vector<FunctionInfo> functions;
  std::vector<EnumDeclaration> enums;
  std::vector<std::string> global_variables;
};

}  // namespace windlass::tools::compiler
