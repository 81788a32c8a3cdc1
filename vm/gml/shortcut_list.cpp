#include "vm/gml/shortcut_list.h"

#include <algorithm>
#include <map>
#include <optional>

namespace windlass::vm::gml {
namespace {

struct Shortcut {
  Form form = Form::Single;
  Op op = Op::Halt;
  Op then = Op::Halt;
  Input input = Input::None;
  Output output = Output::None;

  auto operator<=>(const Shortcut&) const = default;
};

std::optional<std::uint16_t> dispatch_for(const Shortcut& wanted) {
  static const auto numbers = [] {
    static constexpr Shortcut all[] = {
#define WINDLASS_GML_ROW(form, op, then, input, output) \
  {Form::form, Op::op, Op::then, Input::input, Output::output},
        WINDLASS_GML_SHORTCUTS(WINDLASS_GML_ROW)
#undef WINDLASS_GML_ROW
    };
    std::map<Shortcut, std::uint16_t> table;
    for (const Shortcut& shortcut : all) {
      table.emplace(shortcut, static_cast<std::size_t>(Op::Halt) + 1 + table.size());
    }
    return table;
  }();
  const auto found = numbers.find(wanted);
  return found != numbers.end() ? std::optional(found->second) : std::nullopt;
}

bool is_read(Op op) {
  return is_access(op) && (use_of(op) == Use::Get || use_of(op) == Use::GetElement);
}

bool is_store(Op op) { return is_access(op) && !is_read(op); }

bool is_unary(Op op) {
  return op == Op::Negate || op == Op::CheckIndex || op == Op::CallMath || op == Op::CallHostMath;
}

/// The registers that a step reads.
struct Reads {
  std::optional<std::int32_t> first, second, target;

  bool includes(std::int32_t offset) const {
    return first == offset || second == offset || target == offset;
  }
};

Reads reads_of(const Step& step) {
  const auto only_if = [](bool condition, std::int32_t offset) {
    return condition ? std::optional(offset) : std::nullopt;
  };
  if (is_arithmetic(step.op)) {
    return {step.b, only_if(!takes_constant(step.op), step.c)};
  }
  if (is_relation(step.op)) {
    return {step.a, only_if(!takes_constant(step.op), step.b)};
  }
  if (is_access(step.op)) {
    const Scope scope = scope_of(step.op);
    return {only_if(is_store(step.op), step.a), only_if(use_of(step.op) >= Use::GetElement, step.c),
            only_if(scope == Scope::Local || scope == Scope::Member, step.b)};
  }
  if (step.op == Op::IfTrue || step.op == Op::IfFalse) {
    return {step.a};
  }
  return {only_if(is_unary(step.op), step.b)};
}

/// Which operand of `step` is the result of `before`, if exactly one is.
Input input_from(const Step& before, const Step& step) {
  const Reads reads = reads_of(step);
  // The accumulator does not tell a boolean from a number, which shows once it is stored.
  const bool would_lose_kind = is_read(before.op) && is_store(step.op) && reads.first == before.a;
  if (reads.target == before.a || reads.first == reads.second || would_lose_kind) {
    return Input::None;
  }
  return reads.first == before.a    ? Input::First
         : reads.second == before.a ? Input::Second
                                    : Input::None;
}

/// Whether these are the read, the sum and the write of something like `hp -= damage`.
bool is_update(const Step& read, const Step& sum, const Step& write) {
  return is_between(read.op, Op::GetSelf, Op::GetMember) && use_of(read.op) == Use::Get &&
         is_between(sum.op, Op::Add, Op::SubtractK) && write.op == op_after(read.op, 1) &&
         write.name == read.name && write.count != 0 && write.a == read.a && sum.a == read.a &&
         sum.b == read.a && reads_of(sum).second != read.a &&
         reads_of(read).target == reads_of(write).target && reads_of(read).target != read.a;
}

/// In `hp -= armour * 2`, moves the read of `hp` down to the subtraction, past steps that only
/// work out the right side.
void gather_update(Routine& routine, std::span<StepFacts> facts, std::size_t sum) {
  constexpr std::size_t most_passed = 12;
  std::vector<Step>& steps = routine.steps;
  const std::int32_t held = steps[sum].b;
  for (std::size_t at = sum; at > 0 && sum - at < most_passed && !facts[at].begins_block; --at) {
    const Step& step = steps[at - 1];
    if (is_update(step, steps[sum], steps[sum + 1])) {
      for (std::size_t i = at; i < sum; ++i) {
        std::swap(steps[i - 1], steps[i]);
        std::swap(facts[i - 1].spent_from, facts[i].spent_from);
        std::swap(routine.origins[i - 1].offset, routine.origins[i].offset);
        routine.origins[i].first_offset = UINT32_MAX;
      }
      return;
    }
    const bool only_works_out = is_read(step.op) || is_arithmetic(step.op) ||
                                step.op == Op::LoadNumber || step.op == Op::Negate;
    if (!only_works_out || step.a >= held || reads_of(step).includes(held)) {
      return;
    }
  }
}

bool begins_update(std::span<const Step> steps) {
  return steps.size() > 2 && is_update(steps[0], steps[1], steps[2]);
}

/// Where the results of a step and of the next one go.
struct Outputs {
  Output own = Output::Stored;
  Output next = Output::Stored;
};

/// The shortcut, if there is one, for the first of `steps`.
std::optional<std::uint16_t> choose_dispatch(std::span<const Step> steps, Input input,
                                             Outputs outputs) {
  const Op op = steps[0].op;
  if (begins_update(steps)) {
    return dispatch_for({Form::Update, op, steps[1].op, input});
  }
  std::optional<std::uint16_t> dispatch;
  const Input side = is_arithmetic(op) ? input_from(steps[0], steps[1]) : Input::None;
  if (side == Input::First) {
    dispatch = dispatch_for({Form::Loop, op, steps[1].op, input});
  }
  if (!dispatch && side != Input::None && outputs.own == Output::Passed) {
    const Form form = side == Input::First ? Form::LeftProduct : Form::RightProduct;
    dispatch = dispatch_for({form, op, steps[1].op, input, outputs.next});
  }
  dispatch = dispatch ? dispatch : dispatch_for({Form::Single, op, Op::Halt, input, outputs.own});
  return dispatch ? dispatch : dispatch_for({Form::Single, op, Op::Halt, input, Output::None});
}

/// For a step that has no shortcut by itself. `spent_from` is that of `next`.
std::optional<std::uint16_t> choose_joint_dispatch(const Step& step, const Step& next,
                                                   std::int32_t spent_from) {
  const bool is_text_for_next = step.op == Op::LoadConstant && step.constant->is_string() &&
                                next.b == step.a && next.a != step.a && step.a <= spent_from;
  return dispatch_for({is_text_for_next ? Form::Text : Form::Pair, step.op, next.op});
}

}  // namespace

void choose_shortcuts(Routine& routine, std::span<StepFacts> facts) {
  const std::span<Step> steps = routine.steps;
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    if (is_between(steps[i].op, Op::Add, Op::SubtractK) && is_store(steps[i + 1].op)) {
      gather_update(routine, facts, i);
    }
  }
  // From the end, since a result may skip its register only if the next step takes it.
  Outputs outputs;
  for (std::size_t i = steps.size(); i-- > 0;) {
    const std::span<const Step> rest = steps.subspan(i);
    const std::size_t taker = begins_update(rest) ? i + 1 : i;
    const bool is_target = i > 0 && reads_of(steps[i]).target == steps[i - 1].a;
    const Input input = i == 0 || is_target ? Input::None : input_from(steps[i - 1], steps[taker]);
    const std::optional<std::uint16_t> taking =
        input != Input::None ? choose_dispatch(rest, input, outputs) : std::nullopt;
    std::optional<std::uint16_t> dispatch = choose_dispatch(rest, Input::None, outputs);
    if (!dispatch && rest.size() > 1) {
      dispatch = choose_joint_dispatch(rest[0], rest[1], facts[i + 1].spent_from);
    }
    steps[i].dispatch = dispatch.value_or(static_cast<std::uint16_t>(steps[i].op));
    steps[i].dispatch_with_result = taking.value_or(steps[i].dispatch);
    const bool is_passed = taking && steps[i - 1].a <= facts[taker].spent_from;
    outputs = {is_passed ? Output::Passed : Output::Stored, outputs.own};
  }
}

}  // namespace windlass::vm::gml
