#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/base/string_set.h"
#include "tools/compiler/names/game_names.h"
#include "tools/compiler/syntax/syntax.h"

namespace windlass::tools::compiler {

enum class EntryKind : std::uint8_t { GlobalScript, Event, Other };

/// The names that sources give to things.
struct GivenNames {
  /// Every name that is assigned, declared or had as a string. What is read and is neither here nor
  /// in the game is probably misspelt.
  StringSet all;
  /// The names that are assigned with no owner written, and the fields of struct literals.
  StringSet assigned, fields;
};

GivenNames names_given_in(const Program& program);

/// What the sources of one compilation declare for each other.
struct SharedDeclarations {
  std::unordered_map<std::string, const EnumDeclaration*> enums;
  std::unordered_set<std::string> global_variables;
  GivenNames given;
  /// The values of each enum's members, as far as they have been worked out.
  std::unordered_map<const EnumDeclaration*, std::vector<std::int64_t>> enum_values;

  void add(const Program& program, const GivenNames& its_names);
};

/// Gives each name its meaning, folds constants, and rewrites what has no bytecode of its own
/// (accessors, literals, default values, jumps out of `try`) in terms of what has.
class Resolver {
 public:
  Resolver(const Program& program, EntryKind kind, const GameNames& names,
           SharedDeclarations& shared, bool allow_unknown_names);

  /// Works out the values of the program's enums. Once that is done for all programs, `resolve`
  /// only reads what they share, so that resolvers may run on many threads.
  void resolve_enums();
  /// `body` is the program's. Mistakes are collected in `faults`.
  Node resolve(Node body);

  /// Names for the arguments of the code outside functions.
  std::vector<std::string> parameters;
  /// Whether to refuse only what GameMaker refuses.
  bool is_lenient = false;
  std::vector<Fault> faults;
  std::vector<Fault> warnings;

 private:
  /// A statement that `break`, `continue` or `return` has to find its way out of.
  struct Enclosure {
    enum class Type : std::uint8_t { Loop, Switch, Try, Catch, Finally };

    Type type = Type::Loop;
    const Node* finally = nullptr;
    int try_number = 0;
    bool is_jumped_from = false;

    bool takes(Kind jump) const {
      return type == Type::Loop || (type == Type::Switch && jump == Kind::Break);
    }
  };

  struct Scope {
    int function = FunctionInfo::top_level;
    std::unordered_set<std::string> locals;
    /// With where each is declared.
    std::unordered_map<std::string, Position> statics;
    std::vector<std::string> parameters;
    std::vector<Enclosure> enclosures;
    /// Default values and the parent's arguments see the functions of the scope outside.
    bool in_header = false;
  };

  // Names.
  Node name(const Node& node);
  Node variable(const Node& node);
  Node argument(Position position, std::size_t index, formats::InstanceType scope) const;
  std::optional<Node> declared_variable(const Node& node);
  std::optional<Node> constant(const Node& node) const;
  std::optional<Node> function_named(const Node& node) const;
  bool is_tried_in_vain(const std::string& function) const;
  std::optional<Node> enum_member(const Node& member);
  const EnumDeclaration* find_enum(const std::string& name) const;
  std::int64_t enum_value(const EnumDeclaration& declaration, std::size_t member, Position use);
  void check_spelling(const Node& name, bool is_called);
  void check_argument_count(const Node& call);
  void declare_local(const Node& field);

  // Expressions.
  Node expression(Node node);
  void resolve_children(Node& node, std::size_t first = 0);
  Node member(Node node, bool is_indexed);
  Node first_element_if_array(Node node) const;
  Node index(Node node, bool through_calls);
  Node read_index(Node index) const;
  Node write_index(Node index, Operator op, Node value, std::string_view suffix);
  Node place(Node node);
  Node step(Node node);
  Node call(Node node);
  Node callee(Node node);
  Node function(Node node);
  bool stays_in_struct(const Node& value);
  Node struct_literal(Node node);
  Node template_string(Node node);

  // Statements.
  Node statement(Node node);
  Node assignment(Node node);
  Node locals(Node node);
  Node if_statement(Node node);
  Node enclosed(Enclosure::Type type, Node body);
  Node switch_statement(Node node);
  Node try_statement(Node node);
  Node guarded_block(Node body, Enclosure& enclosure);
  Node jump(Node node);
  Node leave(Node node);
  Node throw_statement(Node node);
  bool can_jump(Kind jump);

  Scope& scope() { return scopes_.back(); }
  /// Counts what it copies, since copies of copies could fill the memory.
  Node copy_of(const Node& node);
  void report(Position position, std::string message, std::string suggestion = {});

  const Program& program_;
  EntryKind kind_;
  const GameNames& names_;
  const Dialect& dialect_;
  SharedDeclarations& shared_;
  bool allow_unknown_names_;
  std::vector<Scope> scopes_;
  std::unordered_multimap<std::string, int> named_functions_;
  /// By function: whether its declaration has been passed.
  std::vector<bool> is_declared_;
  std::vector<const EnumDeclaration*> open_enums_;
  int try_count_ = 0;
  std::size_t copied_nodes_ = 0;
};

}  // namespace windlass::tools::compiler
