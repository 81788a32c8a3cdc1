// Loops and switch: the statements that `break` leaves.
#include <algorithm>
#include <utility>

#include "tools/decompiler/read/reader.h"

namespace windlass::tools::decompiler {

void Reader::read_loop() {
  int& first = first_back_branch_[here_];
  const int last = std::exchange(first, next_back_branch_[first]);
  expect(range_->stack.empty() && last < range_->end, "a loop overlaps another statement");
  if (is(last, Opcode::BranchFalse)) {
    read_do(last);
    return;
  }
  // The other jumps back to the condition are `continue`.
  while (first >= 0 && is(first, Opcode::Branch)) {
    first = next_back_branch_[first];
  }
  read_while(last);
}

void Reader::read_while(int last) {
  const int head = here_;
  enclosing_.push_back({Kind::While, last + 1, -1, head, last});
  Range body = read_range(head, last, last + 1);
  const Enclosing loop = enclosing_.back();
  enclosing_.pop_back();
  expect(body.stack.empty(), "a value is left on the stack");
  Node* condition = body.loop_condition;
  if (condition == nullptr) {
    condition = tree_.make_integer(1, head);
    condition->kind = Kind::Boolean;
  }
  Node* node = nullptr;
  if (loop.continue_target < 0) {
    node = tree_.make(Kind::While, head, {condition, tree_.make_block(body.statements, head)});
    node->continues_at_head = loop.continues_at_head;
  } else {
    const auto step =
        std::find_if(body.statements.begin(), body.statements.end(),
                     [&](const Node* one) { return one->at >= loop.continue_target; });
    expect(!loop.continues_at_head &&
               loop.continue_target == (step == body.statements.end() ? last : (*step)->at),
           "a continue leads into the middle of a statement");
    node = tree_.make(Kind::For, head,
                      {tree_.make(Kind::Block, head), condition,
                       tree_.make_block({step, body.statements.end()}, loop.continue_target),
                       tree_.make_block({body.statements.begin(), step}, head)});
  }
  node->end = last;
  next_ = last + 1;
  emit(node);
}

void Reader::read_do(int last) {
  const int head = here_;
  enclosing_.push_back({Kind::Do, last + 1, -1, head, last});
  const Range body = read_range(head, last);
  const int continue_target = enclosing_.back().continue_target;
  enclosing_.pop_back();
  expect(body.stack.size() == 1, "a loop has no condition");
  expect(continue_target < 0 || continue_target == body.statement_start,
         "a continue does not lead to the condition");
  push(body.stack[0].node, body.stack[0].type);
  Node* node =
      tree_.make(Kind::Do, head, {tree_.make_block(body.statements, head), pop_as(DataType::Bool)});
  node->end = body.statement_start;
  next_ = last + 1;
  emit(node);
}

void Reader::read_repeat(int tail) {
  pop();
  Node* count = pop();
  // The body is followed by: push 1, sub, dup, perhaps conv, bt; and the tail drops the counter.
  const int step = tail - (is(tail - 2, Opcode::Conv) ? 5 : 4);
  const Instruction& one = at(step);
  expect((is(step, Opcode::Push) || is(step, Opcode::PushImmediate)) &&
             (one.type1 == DataType::Int16 ? one.low == 1 : one.integer == 1) &&
             is(step + 1, Opcode::Sub) && is(step + 2, Opcode::Dup) &&
             is(tail - 1, Opcode::BranchTrue) && at(tail - 1).target == next_ &&
             is(tail, Opcode::Discard),
         "a repeat does not count down");
  enclosing_.push_back({Kind::Repeat, tail, step});
  Node* node = tree_.make(Kind::Repeat, here_, {count, read_block(next_, step)});
  enclosing_.pop_back();
  node->end = step;
  next_ = tail + 1;
  emit(node);
}

void Reader::read_with(int tail) {
  Node* target = pop();
  if (target->is_integer(static_cast<std::int64_t>(formats::InstanceType::StackTop)) &&
      !range_->stack.empty()) {
    target = pop();
  }
  expect(is(tail, Opcode::PopEnv) && at(tail).target == next_, "a with has no end");
  // A `break` leads to a popenv of its own, which the loop's normal end jumps over.
  const bool has_break = is_branch(tail + 1, tail + 3) && is(tail + 2, Opcode::PopEnv) &&
                         at(tail + 2).target < 0 && last_far_source_[tail + 2] > here_;
  enclosing_.push_back({Kind::With, has_break ? tail + 2 : -1, tail});
  Node* node = tree_.make(Kind::With, here_, {target, read_block(next_, tail)});
  enclosing_.pop_back();
  node->end = tail;
  next_ = tail + (has_break ? 3 : 1);
  emit(node);
}

/// Reads the tests after the first, each of them: dup, the case's value, cmp, bt.
std::vector<Reader::CaseLabel> Reader::read_case_labels(Node* value) {
  std::vector<CaseLabel> labels{{value, at(here_).target}};
  while (is(next_, Opcode::Dup)) {
    int test = next_ + 1;
    while (test < range_->end && !(is(test, Opcode::BranchTrue) && !is_short_circuit(at(test)))) {
      ++test;
    }
    expect(is(test - 1, Opcode::Cmp) && at(test - 1).comparison() == formats::Comparison::Equal &&
               test < range_->end && at(test).target >= labels.back().target,
           "the cases of a switch are out of order");
    Range range = read_range(next_ + 1, test - 1);
    Node* next_value = value_of(range);
    push(next_value, range.stack.back().type);
    labels.push_back({pop_as(at(test - 1).type1), at(test).target});
    next_ = test + 1;
  }
  return labels;
}

void Reader::read_switch() {
  std::vector<CaseLabel> labels;
  if (is(here_, Opcode::Branch)) {
    next_ = here_;
  } else {
    labels = read_case_labels(pop()->children[1]);
  }
  Node* node = tree_.make(Kind::Switch, here_, {pop()});
  expect(is(next_, Opcode::Branch), "a switch has no end");
  // Of two jumps the first is to `default`, unless the second is a case's own `break`.
  const bool starts_here =
      labels.empty() ? at(next_).target == next_ + 1 : labels[0].target == next_ + 1;
  if (!starts_here) {
    const CaseLabel fallback{nullptr, at(next_++).target};
    const auto later = std::find_if(labels.begin(), labels.end(), [&](const CaseLabel& label) {
      return label.target > fallback.target;
    });
    labels.insert(later, fallback);
  }
  const int tail = at(next_).target;
  expect(is(next_++, Opcode::Branch) && is(tail, Opcode::Discard) &&
             (labels.empty() ? tail : labels[0].target) == next_,
         "a switch has no end");
  // A `continue` drops the value on its way to the enclosing loop, in a block of its own.
  const bool has_continue = tail - 3 >= next_ && is_branch(tail - 3, tail) &&
                            is(tail - 2, Opcode::Discard) && is(tail - 1, Opcode::Branch);
  node->end = has_continue ? tail - 3 : tail;
  enclosing_.push_back({Kind::Switch, tail, has_continue ? tail - 2 : -1});
  for (std::size_t i = 0; i < labels.size(); ++i) {
    Node* label = tree_.make(Kind::Case, labels[i].target);
    if (labels[i].value != nullptr) {
      Tree::adopt(*label, labels[i].value);
    }
    const int end = i + 1 < labels.size() ? labels[i + 1].target : node->end;
    Tree::adopt(*label, read_block(labels[i].target, end));
    Tree::adopt(*node, label);
  }
  enclosing_.pop_back();
  if (has_continue) {
    expect(make_jump(at(tail - 1).target)->is(Kind::Continue), "a switch continues no loop");
  }
  next_ = tail + 1;
  emit(node);
}

}  // namespace windlass::tools::decompiler
