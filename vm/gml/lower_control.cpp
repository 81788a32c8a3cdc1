#include <bit>

#include "vm/gml/lowering.h"

namespace windlass::vm::gml {
namespace {

bool is_conditional(const Instruction& instruction) {
  return instruction.opcode == Opcode::BranchTrue || instruction.opcode == Opcode::BranchFalse;
}

bool is_small_push(const Instruction& instruction) {
  return (instruction.opcode == Opcode::Push || instruction.opcode == Opcode::PushImmediate) &&
         instruction.type1 == DataType::Int16;
}

/// How far a chain of jumps is followed. It may be a loop.
constexpr int max_hops = 8;

}  // namespace

std::size_t Lowering::skip_jumps(std::size_t index) const {
  for (int hop = 0; hop < max_hops && index < code_.size() && code_[index].opcode == Opcode::Branch;
       ++hop) {
    index = target_of(code_[index]);
  }
  return index;
}

/// Where a jump to `index` ends up, past the constants that `&&` and `||` push only to test them.
std::size_t Lowering::destination(std::size_t index) const {
  for (int hop = 0; hop < max_hops; ++hop) {
    if (index == code_.size() || !is_small_push(code_[index])) {
      break;
    }
    const std::size_t test = skip_jumps(index + 1);
    if (test == code_.size() || !is_conditional(code_[test])) {
      break;
    }
    const bool is_taken = (code_[index].low > 0) == (code_[test].opcode == Opcode::BranchTrue);
    index = is_taken ? target_of(code_[test]) : test + 1;
  }
  return index;
}

/// Whether a conditional branch ends the block at `index` within `length` instructions.
bool Lowering::is_short_test(std::size_t index, std::size_t length) const {
  for (std::size_t i = index; i < index + length && i < code_.size(); ++i) {
    const Opcode opcode = code_[i].opcode;
    if ((i > index && blocks_.contains(i)) || opcode == Opcode::Branch) {
      return false;
    }
    if (is_conditional(code_[i])) {
      return true;
    }
  }
  return false;
}

/// Notes that the stack, which is settled, arrives at a block.
void Lowering::add_edge(std::size_t index) {
  constexpr std::size_t max_edge_operands = 1 << 22;
  edge_operands_ += stack_.size();
  if (edge_operands_ > max_edge_operands) {
    reject("too much is on the stack across branches");
  }
  Block& block = blocks_[index];
  if (!block.stack) {
    block.stack = stack_;
    waiting_.insert(index);
  }
  std::vector<Operand>& expected = *block.stack;
  // The compiler sometimes leaves a value behind, as when `continue` jumps out of a switch.
  if (stack_.size() < expected.size()) {
    if (block.first_emitted) {
      reject("a loop takes more from the stack than it puts on");
    }
    expected.resize(stack_.size());
  }
  for (std::size_t i = 0; i < expected.size(); ++i) {
    Operand& operand = expected[i];
    // An instance type has to stay known, for it may say that the variable is a local.
    const std::optional<formats::InstanceType> keyword = operand.keyword();
    if (keyword && (block.is_loop_head || keyword != stack_[i].keyword())) {
      if (block.first_emitted) {
        reject("the paths to offset {} disagree about the stack", code_[index].offset);
      }
      operand.place = Operand::Place::Register;
    }
    operand.is_boolean = false;
  }
}

void Lowering::emit_jump(RegisterInstruction lowered, std::size_t index) {
  add_edge(index);
  lowered.c = static_cast<std::int32_t>(index);
  jumps_.push_back(routine_.steps.size());
  emit(lowered);
}

void Lowering::end_block(std::size_t next) {
  settle_all();
  emit_jump({.op = Op::Jump}, next);
  next_.reset();
}

void Lowering::lower_jump(const Instruction& instruction) {
  const std::size_t target = destination(skip_jumps(target_of(instruction)));
  // Repeating a loop's test at its end saves a jump on every turn.
  constexpr std::size_t longest_repeated_test = 10;
  if (target != at_ + 1 && is_short_test(target, target <= at_ ? longest_repeated_test : 1)) {
    next_ = target;
    unaccounted_.reset();
  } else {
    end_block(target);
  }
}

void Lowering::lower_branch(const Instruction& instruction) {
  Operand condition = pop();
  std::size_t if_true = destination(target_of(instruction));
  std::size_t if_false = destination(at_ + 1);
  if ((instruction.opcode == Opcode::BranchFalse) != (condition.pending == Conversion::NotBool)) {
    std::swap(if_true, if_false);
  }
  if (condition.pending == Conversion::Bool || condition.pending == Conversion::NotBool) {
    condition.pending = Conversion::None;
  }
  if (condition.is_real_constant()) {
    return end_block(condition.constant.to_bool() ? if_true : if_false);
  }
  RegisterInstruction lowered{.op = Op::IfTrue};
  int unless = 1;
  if (is_last_result(condition) && routine_.steps.back().op == Op::Compare) {
    lowered = take_last_emitted();
    const auto test = std::bit_cast<Test>(lowered.count);
    lowered.op = op_after(Op::IfLess, 4 * static_cast<int>(test.relation) + test.with_constant);
    lowered.a = std::exchange(lowered.b, lowered.c);
    unless = 2;
    if (test.negated) {
      std::swap(if_true, if_false);
    }
  } else {
    lowered.a = in_register(condition);
  }
  // Jump to the block that will not come next.
  const auto order = [&](std::size_t index) {
    return blocks_[index].first_emitted ? SIZE_MAX : index;
  };
  if (order(if_true) < order(if_false)) {
    lowered.op = op_after(lowered.op, unless);
    std::swap(if_true, if_false);
  }
  settle_all();
  emit_jump(lowered, if_true);
  emit_jump({.op = Op::Jump}, if_false);
  next_.reset();
}

void Lowering::lower_with_begin(const Instruction& instruction) {
  const std::int32_t target = in_register(pop_target());
  settle_all();
  emit_jump({.op = Op::WithBegin, .b = target}, target_of(instruction));
  end_block(at_ + 1);
}

void Lowering::lower_with_next(const Instruction& instruction) {
  settle_all();
  if (instruction.target < 0) {
    emit({.op = Op::WithEnd});
    return;
  }
  emit_jump({.op = Op::WithNext}, target_of(instruction));
  end_block(at_ + 1);
}

void Lowering::lower_try() {
  const TryTargets targets = try_targets();
  settle_all();
  const RegisterInstruction lowered{
      .op = Op::TryBegin, .count = targets.catches, .a = home(stack_.size())};
  if (targets.catches) {
    push({.offset = lowered.a});
  }
  emit_jump(lowered, targets.handler);
  if (targets.catches) {
    pop();
  }
}

void Lowering::lower_return(Operand result) {
  if (result.is_constant()) {
    emit({.op = Op::ReturnConstant}).constant =
        &routine_.constants.emplace_back(std::move(result.constant));
  } else {
    emit({.op = Op::Return, .b = in_register(result)});
  }
  next_.reset();
}

}  // namespace windlass::vm::gml
