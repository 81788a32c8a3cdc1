#include "vm/gml/superinstructions.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "vm/core/reference.h"
#include "vm/gml/case_tables.h"
#include "vm/gml/fast_calls.h"

namespace windlass::vm::gml {
namespace {

struct Superinstruction {
  Form form = Form::Single;
  Op op = Op::Halt;
  Op then = Op::Halt;
  Input input = Input::None;
  Output output = Output::None;

  std::uint32_t key() const {
    const auto bits = [](auto field) { return static_cast<std::uint32_t>(field); };
    return bits(op) | bits(then) << 8 | bits(form) << 16 | bits(input) << 24 | bits(output) << 28;
  }
};

/// The index of a row's label in the threaded loop, which follow those of the operations. Empty if
/// the list has no such row.
std::optional<std::uint16_t> dispatch_for(const Superinstruction& wanted) {
  static const auto numbers = [] {
    static constexpr Superinstruction all[] = {
#define WINDLASS_GML_ROW(form, op, then, input, output) \
  {Form::form, Op::op, Op::then, Input::input, Output::output},
        WINDLASS_GML_SUPERINSTRUCTIONS(WINDLASS_GML_ROW)
#undef WINDLASS_GML_ROW
    };
    std::unordered_map<std::uint32_t, std::uint16_t> table;
    for (const Superinstruction& superinstruction : all) {
      table.emplace(superinstruction.key(), static_cast<std::size_t>(Op::Halt) + 1 + table.size());
    }
    return table;
  }();
  const auto found = numbers.find(wanted.key());
  return found != numbers.end() ? std::optional(found->second) : std::nullopt;
}

bool is_read(Op op) {
  return is_access(op) && (use_of(op) == Use::Get || use_of(op) == Use::GetElement);
}

bool is_store(Op op) { return is_access(op) && !is_read(op); }

bool is_unary(Op op) {
  return op == Op::Negate || op == Op::CheckIndex || op == Op::CallMath || op == Op::CallHostMath;
}

/// The registers that an instruction reads.
struct Reads {
  std::optional<std::int32_t> first, second, target, third;

  bool includes(std::int32_t offset) const {
    return first == offset || second == offset || target == offset || third == offset;
  }
};

Reads reads_of(const RegisterInstruction& instruction) {
  const auto only_if = [](bool condition, std::int32_t offset) {
    return condition ? std::optional(offset) : std::nullopt;
  };
  if (is_arithmetic(instruction.op)) {
    return {instruction.b, only_if(!takes_constant(instruction.op), instruction.c)};
  }
  if (is_relation(instruction.op)) {
    return {instruction.a, only_if(!takes_constant(instruction.op), instruction.b)};
  }
  if (is_access(instruction.op)) {
    const Scope scope = scope_of(instruction.op);
    return {only_if(is_store(instruction.op), instruction.a),
            only_if(use_of(instruction.op) >= Use::GetElement, instruction.c),
            only_if(scope == Scope::Local || scope == Scope::Member, instruction.b)};
  }
  if (is_fast_call(instruction.op)) {
    const bool stores = is_fast_store(instruction.op);
    const int count = fast_call_arguments(instruction.op) - (stores ? 1 : 0);
    const bool is_of_numbers = is_between(instruction.op, Op::Floor, Op::Lerp);
    return {is_of_numbers ? instruction.b : only_if(stores, instruction.a),
            only_if(count > 1, instruction.c), only_if(!is_of_numbers, instruction.b),
            only_if(count > 2, instruction.d)};
  }
  if (instruction.op == Op::IfTrue || instruction.op == Op::IfFalse) {
    return {instruction.a};
  }
  return {only_if(is_unary(instruction.op), instruction.b)};
}

/// Which operand of `instruction` is the result of `before`, if exactly one is.
Input input_from(const RegisterInstruction& before, const RegisterInstruction& instruction) {
  const Reads reads = reads_of(instruction);
  // The accumulator does not tell a boolean from a number, which shows once it is stored.
  const bool may_be_boolean = is_read(before.op) || is_fast_fetch(before.op) ||
                              is_fast_question(before.op) || before.op == Op::StaticsReady;
  const bool stores = is_store(instruction.op) || is_fast_store(instruction.op);
  const bool gives_operand = instruction.op == Op::Min || instruction.op == Op::Max;
  const bool would_lose_kind =
      may_be_boolean && (gives_operand || (stores && reads.first == before.a));
  if (reads.target == before.a || reads.third == before.a || reads.first == reads.second ||
      would_lose_kind) {
    return Input::None;
  }
  return reads.first == before.a    ? Input::First
         : reads.second == before.a ? Input::Second
                                    : Input::None;
}

/// Whether these are the read, the sum and the write of something like `hp -= damage`.
bool is_update(const RegisterInstruction& read, const RegisterInstruction& sum,
               const RegisterInstruction& write) {
  return is_between(read.op, Op::GetSelf, Op::GetMember) && use_of(read.op) == Use::Get &&
         is_between(sum.op, Op::Add, Op::SubtractK) && write.op == op_after(read.op, 1) &&
         write.name == read.name && write.count != 0 && write.a == read.a && sum.a == read.a &&
         sum.b == read.a && reads_of(sum).second != read.a &&
         reads_of(read).target == reads_of(write).target && reads_of(read).target != read.a;
}

/// In `hp -= armour * 2`, moves the read of `hp` down to the subtraction, past instructions that
/// only work out the right side.
void sink_update_read(Routine& routine, std::span<InstructionFacts> facts, std::size_t sum) {
  constexpr std::size_t most_passed = 12;
  std::vector<RegisterInstruction>& code = routine.steps;
  const std::int32_t held = code[sum].b;
  for (std::size_t at = sum; at > 0 && sum - at < most_passed && !facts[at].begins_block; --at) {
    const RegisterInstruction& instruction = code[at - 1];
    if (is_update(instruction, code[sum], code[sum + 1])) {
      for (std::size_t i = at; i < sum; ++i) {
        std::swap(code[i - 1], code[i]);
        std::swap(facts[i - 1].spent_from, facts[i].spent_from);
        std::swap(routine.origins[i - 1].offset, routine.origins[i].offset);
        routine.origins[i].first_offset = UINT32_MAX;
      }
      return;
    }
    const bool only_works_out = is_read(instruction.op) || is_arithmetic(instruction.op) ||
                                is_between(instruction.op, Op::Floor, Op::Lerp) ||
                                instruction.op == Op::LoadNumber || instruction.op == Op::Negate;
    if (!only_works_out || instruction.a >= held || reads_of(instruction).includes(held)) {
      return;
    }
  }
}

bool begins_update(std::span<const RegisterInstruction> code) {
  return code.size() > 2 && is_update(code[0], code[1], code[2]);
}

/// Where the results of an instruction and of the next one go.
struct Outputs {
  Output own = Output::Stored;
  Output next = Output::Stored;
};

/// The superinstruction, if there is one, for the first instruction of `code`.
std::optional<std::uint16_t> choose_dispatch(std::span<const RegisterInstruction> code, Input input,
                                             Outputs outputs) {
  const Op op = code[0].op;
  // The accumulator would lose the type.
  if (is_builtin_access(op) && is_read(op) && code[0].site->reference_kind != ReferenceKind::None) {
    return std::nullopt;
  }
  if (begins_update(code)) {
    return dispatch_for({Form::Update, op, code[1].op, input});
  }
  std::optional<std::uint16_t> dispatch;
  const Input side = is_arithmetic(op) ? input_from(code[0], code[1]) : Input::None;
  if (side == Input::First) {
    dispatch = dispatch_for({Form::Loop, op, code[1].op, input});
  }
  if (!dispatch && side != Input::None && outputs.own == Output::Passed) {
    const Form form = side == Input::First ? Form::LeftProduct : Form::RightProduct;
    dispatch = dispatch_for({form, op, code[1].op, input, outputs.next});
  }
  dispatch = dispatch ? dispatch : dispatch_for({Form::Single, op, Op::Halt, input, outputs.own});
  return dispatch ? dispatch : dispatch_for({Form::Single, op, Op::Halt, input, Output::None});
}

/// For an instruction that has no superinstruction by itself. `spent_from` is that of `next`.
std::optional<std::uint16_t> choose_pair_dispatch(const RegisterInstruction& instruction,
                                                  const RegisterInstruction& next,
                                                  std::int32_t spent_from) {
  const bool is_text_for_next = instruction.op == Op::LoadConstant &&
                                instruction.constant->is_string() && next.b == instruction.a &&
                                next.a != instruction.a && instruction.a <= spent_from;
  const bool is_same_subject = is_relation(instruction.op) && next.a == instruction.a;
  const Form form = is_text_for_next ? Form::Text : is_same_subject ? Form::Cases : Form::Pair;
  return dispatch_for({form, instruction.op, next.op});
}

}  // namespace

void choose_superinstructions(Routine& routine, std::span<InstructionFacts> facts) {
  const std::span<RegisterInstruction> code = routine.steps;
  for (std::size_t i = 0; i + 1 < code.size(); ++i) {
    if (is_between(code[i].op, Op::Add, Op::SubtractK) && is_store(code[i + 1].op)) {
      sink_update_read(routine, facts, i);
    }
  }
  compare_cases_with_copy(routine, facts);
  // From the end, since a result may skip its register only if the next instruction takes it.
  Outputs outputs;
  for (std::size_t i = code.size(); i-- > 0;) {
    const std::span<const RegisterInstruction> rest = code.subspan(i);
    const std::size_t taker = begins_update(rest) ? i + 1 : i;
    code[i].place = static_cast<std::uint16_t>(code[i].name);
    if (add_case_table(routine, i)) {
      code[i].dispatch = code[i].dispatch_with_result =
          dispatch_for({Form::CaseTable, Op::IfEqualK, Op::IfEqualK})
              .value_or(static_cast<std::uint16_t>(code[i].op));
      outputs = {Output::Stored, outputs.own};
      continue;
    }
    const bool is_target = i > 0 && reads_of(code[i]).target == code[i - 1].a;
    const Input input = i == 0 || is_target ? Input::None : input_from(code[i - 1], code[taker]);
    const std::optional<std::uint16_t> taking =
        input != Input::None ? choose_dispatch(rest, input, outputs) : std::nullopt;
    std::optional<std::uint16_t> dispatch = choose_dispatch(rest, Input::None, outputs);
    if (!dispatch && rest.size() > 1) {
      dispatch = choose_pair_dispatch(rest[0], rest[1], facts[i + 1].spent_from);
    }
    code[i].dispatch = dispatch.value_or(static_cast<std::uint16_t>(code[i].op));
    code[i].dispatch_with_result = taking.value_or(code[i].dispatch);
    const bool is_passed = taking && code[i - 1].a <= facts[taker].spent_from;
    outputs = {is_passed ? Output::Passed : Output::Stored, outputs.own};
  }
}

}  // namespace windlass::vm::gml
