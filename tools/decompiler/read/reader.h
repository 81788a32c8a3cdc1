#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"

namespace windlass::tools::decompiler {

/// Parses instructions into a tree. GameMaker's compiler gives each statement one fixed shape and
/// moves no code, so a recursive descent over ranges of instructions recovers it in one pass. Every
/// branch must be accounted for by a shape; anything else throws Error.
class Reader {
 public:
  Reader(const GameIndex& game, CodeId entry, std::span<const formats::Instruction> code,
         Tree& tree);

  /// The entry's statements as a Block.
  Node* read();

 private:
  using Instruction = formats::Instruction;
  using Opcode = formats::Opcode;
  using DataType = formats::DataType;

  /// The machine's stack is made of bytes, so `dup` needs each value's type.
  struct Slot {
    Node* node = nullptr;
    DataType type = DataType::Variable;
    /// It was converted to an integer or a boolean, which GML does only for certain uses.
    bool is_narrowed = false;
  };

  /// An `else` whose statements are being read. A chain of `else if` costs no recursion this way.
  struct OpenElse {
    Node* branch = nullptr;
    std::vector<Node*> outer_statements;
    int outer_end = 0;
  };

  /// What a range of instructions has made so far.
  struct Range {
    int end = 0;
    int statement_start = 0;
    std::vector<Node*> statements;
    std::vector<Slot> stack;
    std::vector<OpenElse> open_elses;
    /// In the body of a `while`: where its condition leaves to, and that condition once seen.
    int loop_exit = -1;
    Node* loop_condition = nullptr;
  };

  /// A loop or `switch` that `break` and `continue` can refer to.
  struct Enclosing {
    Kind kind = Kind::While;
    int break_target = -1;
    /// In `for` and `do` only the first `continue` reveals it.
    int continue_target = -1;
    int head = -1;
    int body_end = -1;
    bool continues_at_head = false;
  };

  struct CaseLabel {
    Node* value = nullptr;
    int target = 0;
  };

  // reader.cpp
  [[noreturn]] void give_up(std::string_view cause) const;
  void index_branches();
  Range read_range(int begin, int end, int loop_exit = -1);
  Node* read_block(int begin, int end);
  Node* read_value(int begin, int end);
  Node* value_of(Range& range) const;
  void step();
  const Instruction& at(int index) const;
  bool is(int index, Opcode opcode) const;
  bool is_branch(int index, int target) const;
  bool is_break(int index, formats::BreakCode code) const;
  bool is_call(int index, std::string_view name) const;
  void expect(bool holds, std::string_view cause) const;
  void push(Node* node, DataType type = DataType::Variable);
  Node* pop();
  Node* pop_as(DataType type);
  Node* top() const;
  void emit(Node* statement);
  std::size_t slots_in(std::size_t bytes, std::size_t above) const;
  void read_conv(const Instruction& instruction);
  void read_swap(const Instruction& instruction);
  void read_dup(const Instruction& instruction);
  void read_discard();
  void read_break(const Instruction& instruction);

  // read_values.cpp
  void read_push(const Instruction& instruction);
  void read_reference(const Instruction& instruction);
  void read_unary(const Instruction& instruction);
  void read_binary(const Instruction& instruction);
  void read_call(const Instruction& instruction);
  void read_call_value(const Instruction& instruction);
  Node* make_call(Node* call);
  Node* make_function_name(FunctionId function);
  std::string_view function_name(FunctionId function) const;

  // read_variables.cpp
  std::string_view variable_name(const Instruction& instruction) const;
  Node* make_variable(std::string_view name, Node* owner);
  Node* pop_owner();
  Node* pop_place(const Instruction& instruction);
  Node* pop_element();
  void read_store(const Instruction& instruction);
  void store(Node* place, Node* value, bool is_update);
  bool is_compound(const Node& place, const Node& value) const;
  bool is_step_by_one(const Node& value) const;

  // read_branches.cpp
  void read_conditional(const Instruction& instruction);
  bool is_short_circuit(const Instruction& instruction) const;
  void read_short_circuit(const Instruction& instruction);
  bool has_else(int target) const;
  void read_if(int target);
  void close_else();
  void read_nullish();
  void read_jump(int target);
  Node* make_jump(int target);
  bool is_cleanup(int index) const;
  void read_exit();

  // read_loops.cpp
  void read_loop();
  void read_while(int last);
  void read_do(int last);
  void read_repeat(int tail);
  void read_with(int tail);
  std::vector<CaseLabel> read_case_labels(Node* value);
  void read_switch();

  // read_functions.cpp
  CodeId function_skipped_by(int index) const;
  int declaration_store(int after_method) const;
  void index_functions();
  void read_function(CodeId function);
  Node* make_struct(Node* call);
  void read_statics();
  void read_try();
  void read_finally();
  int index_of_offset(std::int64_t offset) const;

  const GameIndex& game_;
  CodeId entry_;
  std::span<const Instruction> code_;
  Tree& tree_;

  /// The instruction to read next.
  int next_ = 0;
  /// The instruction being read.
  int here_ = 0;
  int depth_ = 0;
  Range* range_ = nullptr;
  std::vector<Enclosing> enclosing_;

  /// For each instruction, the backward branches that lead to it, outermost first, as a list.
  std::vector<int> first_back_branch_;
  std::vector<int> next_back_branch_;
  /// For each instruction, the last forward branch to it from before the previous instruction.
  std::vector<int> last_far_source_;
  /// The names under which this entry declares its functions.
  std::unordered_map<std::string_view, std::string_view> declared_names_;
};

/// What a node that `dup` made is a copy of; otherwise the node itself.
inline Node* source_of(Node* node) { return node->original != nullptr ? node->original : node; }

/// Where `return` keeps its value while it leaves loops.
inline constexpr std::string_view return_temporary = "$$$$temp$$$$";

}  // namespace windlass::tools::decompiler
