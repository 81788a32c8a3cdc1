#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/codegen/emitter.h"
#include "tools/compiler/names/game_names.h"
#include "tools/compiler/syntax/syntax.h"

namespace windlass::tools::compiler {

/// Turns a resolved tree into the instructions that the official compiler makes of it. A function
/// that computes a value returns the type that it leaves on the stack. Throws a Fault.
class Generator {
 public:
  /// `script` is the name of the entry's global script, if it is one.
  Generator(const Program& program, const GameNames& names, std::string_view entry,
            std::string_view script)
      : program_(program),
        names_(names),
        dialect_(names.dialect()),
        entry_(entry),
        script_(script) {}

  Unit generate(const Node& body);

 private:
  using Access = formats::Access;
  using BreakCode = formats::BreakCode;
  using DataType = formats::DataType;
  using InstanceType = formats::InstanceType;
  using Opcode = formats::Opcode;

  /// A variable or an element, with what of its address is on the stack.
  struct Address {
    /// Null for an element of an array in an array.
    const Node* variable = nullptr;
    Access access = Access::Plain;
    /// In units of four bytes.
    int size = 0;
  };

  /// A loop or a switch around the code at hand.
  struct Construct {
    Kind kind = Kind::While;
    Label break_label;
    Label continue_label;
    /// Of the value that a switch or a `repeat` keeps on the stack.
    DataType type = DataType::Variable;
    bool in_default = false;
  };

  struct Frame {
    /// Its place in the unit's functions; -1 outside them.
    int function = -1;
    std::vector<std::string> locals;
    std::vector<Construct> constructs;
    /// What takes down the handler of the innermost `try` or `catch`.
    std::string_view unhook;
    /// The static whose value is being computed.
    std::string_view static_name;
    bool in_header = false;
    bool in_method_arguments = false;
  };

  // Expressions.
  DataType value(const Node& node);
  void value_as(const Node& node, DataType type) { out_.convert(value(node), type); }
  DataType number(double value);
  DataType unary(const Node& node);
  DataType operand(Operator op, DataType type);
  DataType operation(Operator op, DataType left, DataType right);
  DataType chain(const Node& node);
  DataType short_circuit(const Node& node);
  DataType nullish(const Node& node);
  DataType conditional(const Node& node);
  void branch_unless(const Node& condition, Label label);

  // Variables.
  int instance(const Node& owner);
  Address address(const Node& place, bool for_writing);
  Address element_address(const Node& element, Access access);
  std::int64_t instance_type_of(const Node& variable) const;
  void access_variable(Opcode opcode, const Address& address, DataType type1, DataType type2 = {});
  void declare_local(const std::string& name);
  DataType load(const Node& place);
  void store(const Node& place, DataType type);
  Address load_for_update(const Node& place, bool is_step);
  void store_update(const Address& address);
  void assignment(const Node& node);
  void compound_assignment(const Node& node);
  void nullish_assignment(const Node& node);
  void step(const Node& node, bool keeps_value);
  void locals(const Node& node);

  // Calls and functions.
  void arguments(const Node& call);
  void method_arguments(const Node& call);
  void call(const Node& node, bool is_chained);
  void call_member(const Node& node);
  void call_qualified(const Node& node, bool is_chained);
  void finish_method_call(const Node& node);
  void call_value(const Node& node);
  void value_to_call(const Node& callee);
  void new_object(const Node& node);
  Reference function_reference(const Node& function) const;
  bool is_global_function(const Node& function) const;
  bool is_constructor(const Node& function) const;
  bool is_outer_function(const Node& function) const;
  void push_function(Reference function);
  DataType function_value(const Node& function);
  void function(const Node& node);
  void function_body(const Node& node, const FunctionInfo& info);
  void statics(const Node& block);
  void store_function(const FunctionInfo& info, int function_number);

  // Statements.
  void statement(const Node& node);
  void if_statement(const Node& node);
  void loop_body(const Construct& loop, const Node& body);
  void conditional_loop(const Node& condition, const Node* step, const Node& body);
  void do_loop(const Node& node);
  void repeat_loop(const Node& node);
  void with_loop(const Node& node);
  void switch_statement(const Node& node);
  void try_statement(const Node& node);
  void guarded(const Node& body, std::string_view unhook);
  void call_and_discard(std::string_view function, std::size_t argument_count = 0);
  void unwind(bool outermost_first);
  void return_statement(const Node& node);

  // Owners of arrays.
  std::int64_t owner_number(const Node& variable, bool is_indexed) const;
  void claim_array(const Node* place);
  bool names_owners() const { return dialect_.array_owners && !owner_is_set_; }
  void forget_owner_unless(std::int64_t owner);

  Frame& frame() { return frames_.back(); }

  static constexpr std::int64_t unknown_owner = -1;

  const Program& program_;
  const GameNames& names_;
  const Dialect& dialect_;
  std::string_view entry_;
  std::string_view script_;
  Emitter out_;
  std::vector<Frame> frames_;
  /// The owner that the code so far has certainly set, which need not be set again.
  std::int64_t owner_ = unknown_owner;
  bool owner_is_set_ = false;
};

}  // namespace windlass::tools::compiler
