#pragma once

#include "vm/gml/operations.h"
#include "vm/gml/superinstructions.h"

// The handlers of the superinstructions that superinstructions.h lists and explains, for
// interpreter.cpp alone. Every function here returns false, with nothing changed, if a guard fails:
// an operand is not a real, a variable does not exist yet, or an index is out of range.
namespace windlass::vm::gml::operations {

WINDLASS_INLINE bool read_number(const Value* value, double& number) {
  if (value == nullptr || !value->holds_double()) [[unlikely]] {
    return false;
  }
  number = value->as_double();
  return true;
}

template <Op op, Input input>
WINDLASS_INLINE bool right_operand(const Cursor& in, const RegisterInstruction* pc,
                                   std::int32_t offset, double accumulator, double& number) {
  if constexpr (takes_constant(op)) {
    number = pc->number;
    return true;
  } else {
    return operand<input == Input::Second>(in, offset, accumulator, number);
  }
}

template <Op op>
inline constexpr auto arithmetic_of = static_cast<Arithmetic>(distance_from(Op::Add, op) / 2);

template <Op op, Input input>
WINDLASS_INLINE bool read_number_variable(const Cursor& in, const RegisterInstruction* pc,
                                          double accumulator, double& result) {
  constexpr Scope scope = scope_of(op);
  if constexpr (is_builtin_access(op)) {
    Object* holder = holder_of<scope>(in, pc);
    if (!is_found<scope>(holder)) [[unlikely]] {
      return false;
    }
    if (holder->type != Object::Type::Instance) {
      return read_number(holder->variables.find(pc->name, pc->place), result);
    }
    if (pc->d != 0) [[likely]] {
      result = field_of(*holder, pc);
      return true;
    }
    Context context{in.host, holder, in.at(pc).other};
    const Value value = pc->site->builtin->get(context, 0);
    return read_number(&value, result);
  } else if constexpr (use_of(op) == Use::Get) {
    return read_number(variable_of<scope>(in, pc), result);
  } else {
    const Value* variable = variable_of<scope>(in, pc);
    std::int64_t index = 0;
    return variable != nullptr && variable->is_array() &&
           index_operand<input>(in, pc, accumulator, index) &&
           read_number(element_at(*variable, index), result);
  }
}

template <Op op>
WINDLASS_INLINE bool apply_unary(const Cursor& in, const RegisterInstruction* pc, double value,
                                 double& result) {
  if constexpr (op == Op::Negate) {
    result = -value;
  } else if constexpr (op == Op::CheckIndex) {
    result = static_cast<double>(truncated(value));
    return static_cast<std::uint64_t>(truncated(value)) < limits::row_length;
  } else if constexpr (op == Op::CallMath) {
    in.at(pc);
    result = reinterpret_cast<double (*)(double)>(pc->builtin->binding.body)(value);
  } else {
    in.at(pc);
    result = reinterpret_cast<double (*)(Host&, double)>(pc->builtin->binding.body)(in.host, value);
  }
  return true;
}

/// Computes the result of one instruction, and leaves storing it to the caller.
template <Op op, Input input>
WINDLASS_INLINE bool produce(const Cursor& in, const RegisterInstruction* pc, double accumulator,
                             double& result) {
  if constexpr (op == Op::LoadNumber) {
    result = pc->number;
    return true;
  } else if constexpr (op == Op::StaticsReady) {
    result = in.frame->routine->function->statics_ready ? 1 : 0;
    return true;
  } else if constexpr (op == Op::ArrayLength) {
    if (!in[pc->b].is_array()) [[unlikely]] {
      return false;
    }
    result = static_cast<double>(std::ssize(in[pc->b].as_array().items));
    return true;
  } else if constexpr (is_fast_fetch(op)) {
    return read_number(look_up<op, input>(in, pc, accumulator), result);
  } else if constexpr (is_fast_question(op)) {
    bool truth = false;
    const bool is_known = answer<op>(in, pc, truth);
    result = truth ? 1 : 0;
    return is_known;
  } else if constexpr (is_fast_call(op)) {
    return compute<op, input>(in, pc, accumulator, result);
  } else if constexpr (is_access(op)) {
    return read_number_variable<op, input>(in, pc, accumulator, result);
  } else if constexpr (is_arithmetic(op)) {
    double left = 0, right = 0;
    return operand<input == Input::First>(in, pc->b, accumulator, left) &&
           right_operand<op, input>(in, pc, pc->c, accumulator, right) &&
           calculate<arithmetic_of<op>>(left, right, result);
  } else {
    double value = 0;
    return operand<input == Input::First>(in, pc->b, accumulator, value) &&
           apply_unary<op>(in, pc, value, result);
  }
}

template <Op op, Input input>
WINDLASS_INLINE bool store_element(const Cursor& in, const RegisterInstruction* pc,
                                   double accumulator) {
  const Value* variable = variable_of<scope_of(op)>(in, pc);
  std::int64_t index = 0;
  if (variable == nullptr || !variable->is_array() ||
      !index_operand<input>(in, pc, accumulator, index) ||
      (input != Input::First && in[pc->a].kind() >= Kind::Unset)) [[unlikely]] {
    return false;
  }
  Value* element = writable_element(in.host, *variable, index);
  if (element == nullptr) [[unlikely]] {
    return false;
  }
  if constexpr (input == Input::First) {
    RawValue::set_real(*element, accumulator);
  } else {
    RawValue::copy(*element, in[pc->a]);
  }
  return true;
}

template <Op op>
WINDLASS_INLINE bool store_number(const Cursor& in, const RegisterInstruction* pc, double number) {
  Object* holder = holder_of<scope_of(op)>(in, pc);
  if (!is_found<scope_of(op)>(holder)) [[unlikely]] {
    return false;
  }
  if (is_builtin_access(op) && holder->type == Object::Type::Instance) {
    if (pc->d != 0) {
      field_of(*holder, pc) = static_cast<float>(number);
    } else {
      Context context{in.host, holder, in.at(pc).other};
      pc->site->builtin->set(context, 0, number);
    }
    return true;
  }
  Value* variable = holder->variables.find(pc->name, pc->place);
  if (variable == nullptr && holder->role != Object::Role::Checked) {
    variable = holder->variables.add_if_room(pc->name);
  }
  if (variable == nullptr) [[unlikely]] {
    return false;
  }
  RawValue::set_real(*variable, number);
  return true;
}

template <Op op, Input input>
WINDLASS_INLINE bool test_and_jump(Cursor& in, const RegisterInstruction*& pc, double accumulator) {
  bool is_taken = false;
  if constexpr (is_relation(op)) {
    constexpr int place = distance_from(Op::IfLess, op);
    double left = 0, right = 0;
    if (!operand<input == Input::First>(in, pc->a, accumulator, left) ||
        !right_operand<op, input>(in, pc, pc->b, accumulator, right)) [[unlikely]] {
      return false;
    }
    is_taken =
        holds(static_cast<Relation>(place / 4), left, right, in.host.epsilon) == (place % 4 < 2);
  } else {
    is_taken = (accumulator > 0.5) == (op == Op::IfTrue);
  }
  pc = is_taken ? jump(in, pc) : pc + 1;
  return true;
}

template <Op read, Op sum, Input input>
WINDLASS_INLINE bool update(const Cursor& in, const RegisterInstruction* pc, double accumulator) {
  Value* variable = variable_of<scope_of(read)>(in, pc);
  double left = 0, right = 0, result = 0;
  if (!read_number(variable, left) ||
      !right_operand<sum, input>(in, pc + 1, pc[1].c, accumulator, right)) [[unlikely]] {
    return false;
  }
  calculate<arithmetic_of<sum>>(left, right, result);
  RawValue::set_real(*variable, result);
  return true;
}

/// Goes on through the like tests that follow. A guard that fails leaves `pc` at its test.
template <Op test>
WINDLASS_INLINE bool test_text(Cursor& in, const RegisterInstruction*& pc) {
  const std::uint16_t dispatch = pc->dispatch_with_result;
  do {
    const Value& value = in[pc[1].a];
    if (!value.is_string()) [[unlikely]] {
      return false;
    }
    if (same_text(value.as_string_object(), pc->constant->as_string_object()) ==
        (test == Op::IfEqual)) {
      pc = jump(in, pc + 1);
      return true;
    }
    pc += 2;
  } while (pc->dispatch_with_result == dispatch);
  return true;
}

/// False unless the value is one that a `case` compares as a number.
WINDLASS_INLINE bool read_subject(const Value& value, double& number) {
  if (value.kind() > Kind::Int64 && !value.is_reference()) [[unlikely]] {
    return false;
  }
  number = value.holds_double()   ? value.as_double()
           : value.is_reference() ? value.reference_index()
                                  : static_cast<double>(value.as_integer());
  return true;
}

WINDLASS_INLINE bool look_up_case(Cursor& in, const RegisterInstruction*& pc) {
  double number = 0;
  if (!read_subject(in[pc->a], number)) [[unlikely]] {
    return false;
  }
  // A fraction may be within epsilon of a case, and so may a whole number if that is large.
  const std::int64_t whole = truncated(number);
  if (static_cast<double>(whole) != number || !(in.host.epsilon < 1)) [[unlikely]] {
    return false;
  }
  const std::uint64_t entry =
      std::min<std::uint64_t>(static_cast<std::uint64_t>(whole) - pc->b, pc->place);
  pc = go_to(in, instruction_at(*pc, in.frame->routine->case_tables[pc->d + entry]));
  return true;
}

WINDLASS_INLINE bool test_cases(Cursor& in, const RegisterInstruction*& pc) {
  const std::int32_t tested = pc->a;
  double number = 0;
  if (!read_subject(in[tested], number)) [[unlikely]] {
    return false;
  }
  const double epsilon = in.host.epsilon;
  for (; pc->op == Op::IfEqualK && pc->a == tested; ++pc) {
    if (holds(Relation::Equal, number, pc->number, epsilon)) {
      pc = jump(in, pc);
      break;
    }
  }
  return true;
}

WINDLASS_INLINE bool advance_if(bool is_done, const RegisterInstruction*& pc, int count) {
  if (is_done) [[likely]] {
    pc += count;
  }
  return is_done;
}

/// Runs one superinstruction. On success `pc` is the next instruction to run.
template <Form form, Op op, Op then, Input input, Output output>
WINDLASS_INLINE bool attempt(Cursor& in, const RegisterInstruction*& pc, double& accumulator) {
  if constexpr (form == Form::Update) {
    return advance_if(update<op, then, input>(in, pc, accumulator), pc, 3);
  } else if constexpr (form == Form::Pair) {
    pc = perform<then>(in, perform<op>(in, pc));
    return true;
  } else if constexpr (form == Form::LeftProduct || form == Form::RightProduct) {
    constexpr Input side = form == Form::LeftProduct ? Input::First : Input::Second;
    double product = 0, sum = 0;
    if (!produce<op, input>(in, pc, accumulator, product) ||
        !produce<then, side>(in, pc + 1, product, sum)) [[unlikely]] {
      return false;
    }
    accumulator = output == Output::Stored ? RawValue::set_real(in[pc[1].a], sum) : sum;
    return advance_if(true, pc, 2);
  } else if constexpr (form == Form::Text) {
    return test_text<then>(in, pc);
  } else if constexpr (form == Form::Cases) {
    return test_cases(in, pc);
  } else if constexpr (form == Form::CaseTable) {
    return look_up_case(in, pc);
  } else if constexpr (form == Form::Loop) {
    // If only the second fails, `pc` is at it and the first has stored its result.
    return attempt<Form::Single, op, Op::Halt, Input::None, Output::Stored>(in, pc, accumulator) &&
           test_and_jump<then, Input::First>(in, pc, accumulator);
  } else if constexpr (output != Output::None) {
    double result = 0;
    if (!produce<op, input>(in, pc, accumulator, result)) [[unlikely]] {
      return false;
    }
    accumulator = output == Output::Stored ? RawValue::set_real(in[pc->a], result) : result;
    return advance_if(true, pc, 1);
  } else if constexpr (is_fast_store(op)) {
    Value* destination = destination_of<op>(in, pc);
    if (destination != nullptr) [[likely]] {
      RawValue::set_real(*destination, accumulator);
    }
    return advance_if(destination != nullptr, pc, 1);
  } else if constexpr (!is_access(op)) {
    return test_and_jump<op, input>(in, pc, accumulator);
  } else if constexpr (use_of(op) == Use::SetElement) {
    return advance_if(store_element<op, input>(in, pc, accumulator), pc, 1);
  } else {
    return advance_if(store_number<op>(in, pc, accumulator), pc, 1);
  }
}

}  // namespace windlass::vm::gml::operations
