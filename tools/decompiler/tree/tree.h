#pragma once

#include <cstdint>
#include <deque>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools::decompiler {

/// The comment after each kind lists its children.
enum class Kind : std::uint8_t {
  Integer,
  EnumValue,  ///< An int64 so small that only an enum can have made it.
  Real,
  Boolean,
  String,
  Constant,  ///< Text that stands for itself, such as `c_red`. Of an enum's member, `op` is the
             ///< enum.
  Asset,
  FunctionName,
  NameHash,   ///< The hash of a variable's name.
  Variable,   ///< The owner, if the scope is Member.
  Element,    ///< The container, then one or two indexes. `op` is the accessor's sign.
  Unary,      ///< The operand.
  Binary,     ///< Two operands, or more in one chain of `&&` or `||`.
  Ternary,    ///< The condition and two values.
  Prefix,     ///< The place that `op` changes.
  Postfix,    ///< The place that `op` changes.
  Call,       ///< The arguments.
  Invoke,     ///< The value that is called, then the arguments.
  New,        ///< The constructor, then the arguments.
  Array,      ///< The items.
  Struct,     ///< Fields.
  Field,      ///< The value.
  Template,   ///< Strings and values in turn, starting with a string.
  Function,   ///< A Block of Parameters, the body, and perhaps the call of a parent constructor.
  Parameter,  ///< Perhaps a default value.

  Block,     ///< Statements.
  Evaluate,  ///< An expression whose value is dropped.
  Assign,    ///< The place and the value. `op` is empty, or the operator before the `=`.
  Declare,   ///< Variables.
  Inherit,   ///< The call of a parent constructor.
  If,        ///< Conditions and Blocks in turn, and perhaps a last Block for `else`.
  While,     ///< The condition and the body.
  For,       ///< A Block to start with, the condition, a Block to step with, and the body.
  Do,        ///< The body and the condition.
  Repeat,    ///< The count and the body.
  With,      ///< The target and the body.
  Switch,    ///< The value, then Cases.
  Case,      ///< The value unless it is `default`, and a Block.
  Try,       ///< Blocks for try, catch and finally. `text` is the caught variable, if any.
  Break,
  Continue,
  Exit,
  Return,  ///< The value.
  Throw,   ///< The value.
};

enum class Scope : std::uint8_t {
  Self,
  Implicit,  ///< A bare name, in releases that tell it apart from `self.name`.
  Local,
  Argument,
  Static,
  Member,
};

/// Which keyword stands before an assignment.
enum class Declares : std::uint8_t { Nothing, Local, Static };

struct Node {
  Kind kind = Kind::Block;
  Scope scope = Scope::Self;
  Declares declares = Declares::Nothing;
  bool is_constructor = false;
  /// Of a Function: it is the body of a struct literal.
  bool is_struct = false;
  /// Of a While: a `continue` leads to its condition, so it cannot become a `for`.
  bool continues_at_head = false;
  bool has_finally = false;
  bool is_copied = false;
  /// The instruction that made an expression, or the first one of a statement.
  std::int32_t at = 0;
  /// Of a Function, a loop or a Switch: the first instruction after its body.
  std::int32_t end = 0;
  /// Bounds the recursion of every pass.
  std::int32_t height = 1;
  /// How many nodes a walk from here visits. Copies share their children, so it could explode.
  std::int64_t weight = 1;
  std::string_view text;
  std::string_view op;
  std::int64_t integer = 0;
  double real = 0;
  /// Set in what `dup` made. No such node may reach the text, where it would be evaluated twice.
  Node* original = nullptr;
  std::vector<Node*> children;
  /// Of an Integer: it is stored, passed or compared, and nothing shows whether it is an asset.
  bool may_be_asset = false;

  Node& operator[](std::size_t index) const { return *children[index]; }
  std::size_t size() const { return children.size(); }
  bool is(Kind other) const { return kind == other; }
  bool is_integer(std::int64_t value) const { return kind == Kind::Integer && integer == value; }
  bool is_local() const { return kind == Kind::Variable && scope == Scope::Local; }
  bool is_plain_assignment() const { return kind == Kind::Assign && op.empty(); }
};

/// Owns the nodes of one entry, and the names that were made up for it.
class Tree {
 public:
  Node* make(Kind kind, std::int32_t at, std::initializer_list<Node*> children = {});
  Node* make_named(Kind kind, std::int32_t at, std::string_view text);
  Node* make_integer(std::int64_t value, std::int32_t at);
  Node* make_block(const std::vector<Node*>& statements, std::int32_t at);
  /// A node that shares the children of `node` and remembers that it is a copy.
  Node* duplicate(Node* node);
  std::string_view keep(std::string text);

  /// Throws Error if the tree grows too tall to walk.
  static void adopt(Node& parent, Node* child);

 private:
  std::deque<Node> nodes_;
  std::deque<std::string> texts_;
};

/// Whether two trees would be written alike.
bool same_text(const Node& left, const Node& right);

/// Whether evaluating the expression twice is no different from once.
bool is_pure(const Node& node);

/// The number in `argument0` to `argument15`, or -1.
int argument_number(std::string_view name);

/// Calls `visit` on every node, parents first.
template <typename Visit>
void walk(Node& node, const Visit& visit) {
  visit(node);
  for (Node* child : node.children) {
    walk(*child, visit);
  }
}

/// The same, but does not enter the functions below `node`.
template <typename Visit>
void walk_scope(Node& node, const Visit& visit) {
  visit(node);
  for (Node* child : node.children) {
    if (!child->is(Kind::Function)) {
      walk_scope(*child, visit);
    }
  }
}

}  // namespace windlass::tools::decompiler
