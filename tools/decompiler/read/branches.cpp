// Forward branches: if, ?:, &&, ||, ??, and the ways to leave a statement early.
#include <utility>

#include "tools/decompiler/read/reader.h"

namespace windlass::tools::decompiler {

void Reader::read_conditional(const Instruction& instruction) {
  const int target = instruction.target;
  Range& range = *range_;
  expect(target > here_, "a backward branch closes no loop");
  if (is_short_circuit(instruction)) {
    read_short_circuit(instruction);
  } else if (instruction.opcode == Opcode::BranchTrue) {
    // Both `switch` and `repeat` keep a value on the stack and test a copy of it.
    const Node& test = *top();
    expect(
        range.stack.size() == 2 && test.is(Kind::Binary) && test[0].original == range.stack[0].node,
        "a branch belongs to no statement");
    if (test.op == "==") {
      read_switch();
    } else {
      expect(test.op == "<=" && test[1].is_integer(0), "a branch belongs to no statement");
      read_repeat(target);
    }
  } else if (target == range.loop_exit && range.loop_condition == nullptr &&
             range.statements.empty() && range.open_elses.empty() && range.stack.size() == 1) {
    range.loop_condition = pop_as(DataType::Bool);
    range.statement_start = next_;
  } else {
    read_if(target);
  }
}

/// The operands of a chain all branch to one constant, which the last operand jumps over.
bool Reader::is_short_circuit(const Instruction& instruction) const {
  const int target = instruction.target;
  const Instruction& constant = at(target);
  return target - 1 > here_ && is_branch(target - 1, target + 1) &&
         constant.opcode == Opcode::Push && constant.type1 == DataType::Int16 &&
         constant.low == (instruction.opcode == Opcode::BranchTrue ? 1 : 0);
}

void Reader::read_short_circuit(const Instruction& instruction) {
  const int target = instruction.target;
  Node* chain = tree_.make(Kind::Binary, here_, {pop_as(DataType::Bool)});
  chain->op = instruction.opcode == Opcode::BranchTrue ? "||" : "&&";
  int begin = next_;
  for (int end = begin; end < target; ++end) {
    if (end == target - 1 || (is(end, instruction.opcode) && at(end).target == target)) {
      Range operand = read_range(begin, end);
      Node* value = value_of(operand);
      push(value, operand.stack.back().type);
      Tree::adopt(*chain, pop_as(DataType::Bool));
      begin = end + 1;
    }
  }
  next_ = target + 1;
  push(chain, DataType::Bool);
}

/// Whether the jump that ends the first arm skips an `else`, or belongs to the arm's own last
/// statement.
bool Reader::has_else(int target) const {
  const int jump = target - 1;
  const int after = at(jump).target;
  if (jump == here_ || !is(jump, Opcode::Branch) || after < target || after > range_->end ||
      last_far_source_[target] > here_ || is_call(jump - 2, "@@finish_finally@@")) {
    return false;
  }
  if (enclosing_.empty()) {
    return true;
  }
  // Both readings compile alike here, so choose the one that a person would have written.
  const Enclosing& inner = enclosing_.back();
  const bool is_alone = jump == next_;
  if (after == inner.break_target) {
    return !is_alone && after > target && !is_branch(after - 1, after);
  }
  return after != inner.continue_target || !is_alone;
}

void Reader::read_if(int target) {
  Node* condition = pop_as(DataType::Bool);
  if (!has_else(target)) {
    emit(tree_.make(Kind::If, here_, {condition, read_block(next_, target)}));
    return;
  }
  const int after = at(target - 1).target;
  const int begin = next_;
  Range first = read_range(begin, target - 1);
  if (!first.stack.empty()) {
    Node* chosen = value_of(first);
    push(tree_.make(Kind::Ternary, here_, {condition, chosen, read_value(target, after)}));
    return;
  }
  Node* branch =
      tree_.make(Kind::If, here_, {condition, tree_.make_block(first.statements, begin)});
  next_ = target;
  emit(branch);
  range_->open_elses.push_back(
      {branch, std::exchange(range_->statements, {}), std::exchange(range_->end, after)});
}

void Reader::close_else() {
  Range& range = *range_;
  expect(range.stack.empty(), "a value is left on the stack");
  OpenElse& open = range.open_elses.back();
  if (range.statements.size() == 1 && range.statements[0]->is(Kind::If)) {
    const Node& inner = *range.statements[0];
    // The line of an `else if` starts where its own condition does.
    inner[1].end = inner.at;
    for (Node* child : inner.children) {
      Tree::adopt(*open.branch, child);
    }
    range.statements[0]->children = {};
    range.statements[0]->children.shrink_to_fit();
  } else {
    Tree::adopt(*open.branch, tree_.make_block(range.statements, next_));
  }
  range.statements = std::move(open.outer_statements);
  range.end = open.outer_end;
  range.statement_start = next_;
  range.open_elses.pop_back();
}

void Reader::read_nullish() {
  const int target = at(next_).target;
  expect(is(next_, Opcode::BranchFalse) && is(next_ + 1, Opcode::Discard) && target > next_ + 1,
         "a test for undefined is not part of ??");
  Node* left = pop();
  if (!is_branch(target - 1, target + 1) || !is(target, Opcode::Discard)) {
    Node* choice = tree_.make(Kind::Binary, here_, {left, read_value(next_ + 2, target)});
    choice->op = "??";
    push(choice);
    return;
  }
  const Node& block = *read_block(next_ + 2, target - 1);
  expect(block.size() == 1 && block[0].is(Kind::Assign) && same_text(block[0][0], *left),
         "a test for undefined is not part of ?\?=");
  Node& assignment = block[0];
  if (!assignment.op.empty()) {
    Node* value = tree_.make(Kind::Binary, here_, {left, assignment.children[1]});
    value->op = assignment.op;
    assignment.children.pop_back();
    Tree::adopt(assignment, value);
  }
  assignment.op = "??";
  next_ = target + 1;
  emit(&assignment);
}

void Reader::read_jump(int target) {
  if (const CodeId function = function_skipped_by(here_)) {
    read_function(function);
  } else if (range_->stack.size() == 1) {
    read_switch();
  } else {
    emit(make_jump(target));
  }
}

Node* Reader::make_jump(int target) {
  expect(!enclosing_.empty(), "a jump belongs to no statement");
  Enclosing& inner = enclosing_.back();
  if (target == inner.break_target) {
    return tree_.make(Kind::Break, here_);
  }
  if (inner.kind == Kind::While && target == inner.head) {
    inner.continues_at_head = true;
  } else if (inner.continue_target < 0 && target > here_ && target <= inner.body_end) {
    inner.continue_target = target;
  } else {
    expect(target == inner.continue_target, "a jump is neither break nor continue");
  }
  return tree_.make(Kind::Continue, here_);
}

/// Whether the instruction is one of those with which `exit` and `return` leave what they are in.
bool Reader::is_cleanup(int index) const {
  const auto leaves = [this](int i) {
    return (is(i, Opcode::PopEnv) && at(i).target < 0) || is_call(i, "@@try_unhook@@") ||
           is_call(i, "@@finish_catch@@");
  };
  return leaves(index) || is(index, Opcode::Discard);
}

void Reader::read_exit() {
  Node* value = is(here_, Opcode::Pop) ? pop() : nullptr;
  int last = value != nullptr ? next_ : here_;
  while (is_cleanup(last)) {
    ++last;
  }
  if (value == nullptr && is(here_, Opcode::PopEnv) && last > here_ && !range_->stack.empty()) {
    // Early releases leave a `with` while the value stays on the stack.
    expect(is(last, Opcode::Return), "the stack is unwound, but not by return");
    next_ = last;
    return;
  }
  if (value == nullptr) {
    expect(is(last, Opcode::Exit), "the stack is unwound, but not by exit");
    next_ = last + 1;
    emit(tree_.make(Kind::Exit, here_));
    return;
  }
  expect((is(last, Opcode::Push) || is(last, Opcode::PushLocal)) &&
             variable_name(at(last)) == return_temporary && is(last + 1, Opcode::Return),
         "the stack is unwound, but not by return");
  next_ = last + 2;
  emit(tree_.make(Kind::Return, here_, {value}));
}

}  // namespace windlass::tools::decompiler
