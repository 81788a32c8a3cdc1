#include "tools/decompiler/read/reader.h"

#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/datawin/game_data.h"

namespace windlass::tools::decompiler {

using formats::BreakCode;

namespace {

std::size_t stack_bytes(formats::DataType type) {
  switch (type) {
    case formats::DataType::Variable: return 16;
    case formats::DataType::Double:
    case formats::DataType::Int64: return 8;
    default: return 4;
  }
}

}  // namespace

Reader::Reader(const GameIndex& game, CodeId entry, std::span<const Instruction> code, Tree& tree)
    : game_(game), entry_(entry), code_(code), tree_(tree) {}

Node* Reader::read() {
  index_branches();
  index_functions();
  return read_block(0, static_cast<int>(code_.size()));
}

void Reader::give_up(std::string_view cause) const {
  fail("at offset {}: {}", at(here_).offset, cause);
}

void Reader::expect(bool holds, std::string_view cause) const {
  if (!holds) {
    give_up(cause);
  }
}

void Reader::index_branches() {
  const int count = static_cast<int>(code_.size());
  first_back_branch_.assign(code_.size() + 1, -1);
  next_back_branch_.assign(code_.size() + 1, -1);
  last_far_source_.assign(code_.size() + 1, -1);
  for (here_ = 0; here_ < count; ++here_) {
    const Instruction& instruction = at(here_);
    const bool may_close_loop = is(here_, Opcode::Branch) || is(here_, Opcode::BranchFalse);
    if (!may_close_loop && !is(here_, Opcode::BranchTrue) && !is(here_, Opcode::PushEnv)) {
      continue;
    }
    const int target = instruction.target;
    expect(target >= 0 && target <= count, "a branch leads out of the entry");
    if (target <= here_ && may_close_loop) {
      next_back_branch_[here_] = std::exchange(first_back_branch_[target], here_);
    } else if (target > here_ + 1) {
      last_far_source_[target] = here_;
    }
  }
}

Reader::Range Reader::read_range(int begin, int end, int loop_exit) {
  constexpr int max_depth = 250;
  expect(++depth_ <= max_depth, "the code is nested too deeply");
  expect(begin <= end && (range_ == nullptr || end <= range_->end), "two statements overlap");
  Range range;
  range.end = end;
  range.statement_start = begin;
  range.loop_exit = loop_exit;
  Range* outer = std::exchange(range_, &range);
  const int outer_here = here_;
  next_ = begin;
  while (next_ < range.end || !range.open_elses.empty()) {
    if (next_ == range.end) {
      close_else();
    } else {
      step();
      expect(next_ <= range.end, "two statements overlap");
    }
  }
  range_ = outer;
  here_ = outer_here;
  --depth_;
  return range;
}

Node* Reader::read_block(int begin, int end) {
  const Range range = read_range(begin, end);
  expect(range.stack.empty(), "a value is left on the stack");
  return tree_.make_block(range.statements, begin);
}

Node* Reader::read_value(int begin, int end) {
  Range range = read_range(begin, end);
  return value_of(range);
}

Node* Reader::value_of(Range& range) const {
  expect(range.statements.empty() && range.stack.size() == 1, "an expression was expected");
  return range.stack.back().node;
}

void Reader::step() {
  here_ = next_;
  if (first_back_branch_[here_] >= 0) {
    read_loop();
    return;
  }
  const Instruction& instruction = at(next_++);
  switch (instruction.opcode) {
    case Opcode::Push:
    case Opcode::PushImmediate:
    case Opcode::PushLocal:
    case Opcode::PushGlobal:
    case Opcode::PushBuiltin: read_push(instruction); break;
    case Opcode::Conv: read_conv(instruction); break;
    case Opcode::Neg:
    case Opcode::Not: read_unary(instruction); break;
    case Opcode::Pop: read_store(instruction); break;
    case Opcode::Dup: read_dup(instruction); break;
    case Opcode::Call: read_call(instruction); break;
    case Opcode::CallValue: read_call_value(instruction); break;
    case Opcode::Return: emit(tree_.make(Kind::Return, here_, {pop()})); break;
    case Opcode::Exit:
    case Opcode::PopEnv: read_exit(); break;
    case Opcode::Discard: read_discard(); break;
    case Opcode::Branch: read_jump(instruction.target); break;
    case Opcode::BranchTrue:
    case Opcode::BranchFalse: read_conditional(instruction); break;
    case Opcode::PushEnv: read_with(instruction.target); break;
    case Opcode::Break: read_break(instruction); break;
    default: read_binary(instruction); break;
  }
}

const formats::Instruction& Reader::at(int index) const {
  // Shapes are matched by looking around, so outside the code there is something that fits none.
  static const Instruction nothing = [] {
    Instruction instruction;
    instruction.opcode = Opcode::Break;
    return instruction;
  }();
  return index >= 0 && static_cast<std::size_t>(index) < code_.size() ? code_[index] : nothing;
}

bool Reader::is(int index, Opcode opcode) const { return at(index).opcode == opcode; }

bool Reader::is_branch(int index, int target) const {
  return is(index, Opcode::Branch) && at(index).target == target;
}

bool Reader::is_break(int index, BreakCode code) const {
  return is(index, Opcode::Break) && at(index).break_code() == code;
}

bool Reader::is_call(int index, std::string_view name) const {
  const auto& functions = game_.data().functions;
  const FunctionId function = at(index).function;
  return is(index, Opcode::Call) && function.within(functions) &&
         functions[function.index()].name == name;
}

void Reader::push(Node* node, DataType type) {
  expect(node->weight <= 4 * std::ssize(code_) + 16,
         "a value is copied on the stack and used twice");
  range_->stack.push_back({node, type});
}

Node* Reader::top() const {
  expect(!range_->stack.empty(), "the stack is empty");
  return range_->stack.back().node;
}

Node* Reader::pop() {
  Node* node = top();
  range_->stack.pop_back();
  return node;
}

/// `true` and `false` are pushed as numbers; only the instruction that takes one shows its type.
Node* Reader::pop_as(DataType type) {
  Node* node = top();
  if (type == DataType::Bool && range_->stack.back().type != DataType::Bool &&
      (node->is_integer(0) || node->is_integer(1))) {
    for (Node* one : {node, source_of(node)}) {
      one->kind = Kind::Boolean;
      // Where `true` is a number, only an expression that the compiler works out has this type.
      one->op = game_.dialect().typed_booleans ? "" : "!";
    }
  }
  return pop();
}

void Reader::emit(Node* statement) {
  expect(range_->stack.empty(), "a statement stands inside an expression");
  statement->at = std::exchange(range_->statement_start, next_);
  range_->statements.push_back(statement);
}

/// How many values make up `bytes`, below the top `above` values.
std::size_t Reader::slots_in(std::size_t bytes, std::size_t above) const {
  const std::vector<Slot>& stack = range_->stack;
  std::size_t count = 0;
  std::size_t total = 0;
  while (total < bytes && above + count < stack.size()) {
    total += stack_bytes(stack[stack.size() - 1 - above - count++].type);
  }
  expect(total == bytes, "a dup does not fit the values on the stack");
  return count;
}

void Reader::read_conv(const Instruction& instruction) {
  expect(range_->stack.empty() || !range_->stack.back().is_narrowed, "a value is converted twice");
  push(pop_as(instruction.type1), instruction.type2);
  range_->stack.back().is_narrowed =
      (instruction.type1 == DataType::Variable || instruction.type1 == DataType::Double) &&
      instruction.type2 != DataType::Variable && instruction.type2 != DataType::Double;
}

void Reader::read_swap(const Instruction& instruction) {
  // Anywhere else it would change the order in which values are computed.
  expect(is(here_ - 1, Opcode::Dup) || is(next_, Opcode::Dup) || is(next_, Opcode::CallValue) ||
             is_break(next_, BreakCode::PopArrayFinal),
         "values are swapped outside a method call or an update");
  const auto bits = static_cast<std::uint16_t>(instruction.low);
  std::size_t first = bits & 0xFFU;
  std::size_t second = bits >> 11 & 0xFU;
  DataType unit = instruction.type1;
  if (unit == DataType::Int16) {  // Counts variables, and gives the two sizes the other way round.
    std::swap(first, second);
    unit = DataType::Variable;
  }
  const std::size_t upper = slots_in(first * stack_bytes(unit), 0);
  const std::size_t lower = slots_in(second * stack_bytes(unit), upper);
  const auto middle = range_->stack.end() - static_cast<std::ptrdiff_t>(upper);
  std::rotate(middle - static_cast<std::ptrdiff_t>(lower), middle, range_->stack.end());
}

void Reader::read_dup(const Instruction& instruction) {
  const std::size_t first = static_cast<std::uint16_t>(instruction.low);
  if (first > 0xFF) {
    read_swap(instruction);
    return;
  }
  const std::vector<Slot>& stack = range_->stack;
  const DataType unit = instruction.type1;
  // `dup.l 0` also copies an instance and an index; otherwise a size of 0 is one value.
  const bool is_pair = unit == DataType::Int64 && is(next_, Opcode::Push) &&
                       at(next_).type1 == DataType::Variable && !stack.empty() &&
                       stack.back().type == DataType::Int32;
  const std::size_t count =
      first == 0 && !is_pair ? 1 : slots_in((first + 1) * stack_bytes(unit), 0);
  expect(count <= stack.size() && count <= 3, "a dup does not fit the values on the stack");
  for (std::size_t i = 0; i < count; ++i) {
    const Slot slot = stack[stack.size() - count];
    expect(!slot.node->is_copied, "a value is copied twice");
    push(tree_.duplicate(slot.node), slot.type);
  }
}

void Reader::read_discard() {
  if (range_->stack.empty()) {
    read_exit();
    return;
  }
  Node* value = pop();
  const bool is_statement = value->is(Kind::Call) || value->is(Kind::Invoke) ||
                            value->is(Kind::New) || value->is(Kind::Function) ||
                            value->is(Kind::Prefix) || value->is(Kind::Postfix);
  expect(is_statement, "a value is computed and dropped");
  emit(tree_.make(Kind::Evaluate, here_, {value}));
}

void Reader::read_break(const Instruction& instruction) {
  switch (instruction.break_code()) {
    case BreakCode::CheckIndex:
    case BreakCode::SaveArrayReference:
    case BreakCode::RestoreArrayReference: break;
    case BreakCode::SetStaticReady:
      if (range_->statement_start == here_) {
        range_->statement_start = next_;
      }
      break;
    case BreakCode::PushArrayFinal:
    case BreakCode::PushArrayContainer: push(pop_element()); break;
    case BreakCode::PopArrayFinal: {
      Node* place = pop_element();
      store(place, pop(), is(here_ - 1, Opcode::Dup));
      break;
    }
    case BreakCode::SetArrayOwner:
      expect(pop()->is(Kind::Integer), "an array's owner is not a number");
      break;
    case BreakCode::IsStaticReady: read_statics(); break;
    case BreakCode::IsNullish: read_nullish(); break;
    case BreakCode::PushReference: read_reference(instruction); break;
    default: give_up("the break code is unknown");
  }
}

}  // namespace windlass::tools::decompiler
