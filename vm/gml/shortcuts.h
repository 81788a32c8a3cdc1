#pragma once

#include "vm/gml/operations.h"
#include "vm/gml/shortcut_list.h"

// The shortcuts of shortcut_list.h, for interpreter.cpp alone. Each returns false, having changed
// nothing, unless all is as it hopes.
namespace windlass::vm::gml::operations {

WINDLASS_INLINE bool read_number(const Value* value, double& number) {
  if (value == nullptr || !value->holds_double()) [[unlikely]] {
    return false;
  }
  number = value->as_double();
  return true;
}

/// An operand, from the accumulator or else from its register.
template <bool is_accumulated>
WINDLASS_INLINE bool operand(const Cursor& in, std::int32_t offset, double accumulator,
                             double& number) {
  if constexpr (is_accumulated) {
    number = accumulator;
    return true;
  } else {
    if (!in[offset].holds_double()) [[unlikely]] {
      return false;
    }
    number = in[offset].as_double();
    return true;
  }
}

template <Op op, Input input>
WINDLASS_INLINE bool right_operand(const Cursor& in, const Step* step, std::int32_t offset,
                                   double accumulator, double& number) {
  if constexpr (takes_constant(op)) {
    number = step->number;
    return true;
  } else {
    return operand<input == Input::Second>(in, offset, accumulator, number);
  }
}

template <Input input>
WINDLASS_INLINE bool index_operand(const Cursor& in, const Step* step, double accumulator,
                                   std::int64_t& index) {
  if constexpr (input == Input::Second) {
    index = truncated(accumulator);
    return true;
  } else {
    return read_whole(in[step->c], index);
  }
}

template <Op op>
inline constexpr auto arithmetic_of = static_cast<Arithmetic>(distance_from(Op::Add, op) / 2);

template <Op op, Input input>
WINDLASS_INLINE bool read_quickly(const Cursor& in, const Step* step, double accumulator,
                                  double& result) {
  constexpr Scope scope = scope_of(op);
  if constexpr (is_builtin_access(op)) {
    Object* holder = holder_of<scope>(in, step);
    if (!is_found<scope>(holder)) [[unlikely]] {
      return false;
    }
    if (holder->type != Object::Type::Instance) {
      return read_number(holder->variables.find(step->name), result);
    }
    Context context{in.host, holder, in.at(step).other};
    const Value value = step->site->builtin->get(context, 0);
    return read_number(&value, result);
  } else if constexpr (use_of(op) == Use::Get) {
    return read_number(variable_of<scope>(in, step), result);
  } else {
    const Value* variable = variable_of<scope>(in, step);
    std::int64_t index = 0;
    return variable != nullptr && variable->is_array() &&
           index_operand<input>(in, step, accumulator, index) &&
           read_number(element_at(*variable, index), result);
  }
}

template <Op op>
WINDLASS_INLINE bool apply_unary(const Cursor& in, const Step* step, double value, double& result) {
  if constexpr (op == Op::Negate) {
    result = -value;
  } else if constexpr (op == Op::CheckIndex) {
    result = static_cast<double>(truncated(value));
    return static_cast<std::uint64_t>(truncated(value)) < limits::row_length;
  } else if constexpr (op == Op::CallMath) {
    in.at(step);
    result = reinterpret_cast<double (*)(double)>(step->builtin->binding.body)(value);
  } else {
    in.at(step);
    result =
        reinterpret_cast<double (*)(Host&, double)>(step->builtin->binding.body)(in.host, value);
  }
  return true;
}

template <Op op, Input input>
WINDLASS_INLINE bool produce(const Cursor& in, const Step* step, double accumulator,
                             double& result) {
  if constexpr (op == Op::LoadNumber) {
    result = step->number;
    return true;
  } else if constexpr (op == Op::ArrayLength) {
    if (!in[step->b].is_array()) [[unlikely]] {
      return false;
    }
    result = static_cast<double>(std::ssize(in[step->b].as_array().items));
    return true;
  } else if constexpr (is_access(op)) {
    return read_quickly<op, input>(in, step, accumulator, result);
  } else if constexpr (is_arithmetic(op)) {
    double left = 0, right = 0;
    return operand<input == Input::First>(in, step->b, accumulator, left) &&
           right_operand<op, input>(in, step, step->c, accumulator, right) &&
           calculate<arithmetic_of<op>>(left, right, result);
  } else {
    double value = 0;
    return operand<input == Input::First>(in, step->b, accumulator, value) &&
           apply_unary<op>(in, step, value, result);
  }
}

template <Op op, Input input>
WINDLASS_INLINE bool store_element(const Cursor& in, const Step* step, double accumulator) {
  const Value* variable = variable_of<scope_of(op)>(in, step);
  std::int64_t index = 0;
  if (variable == nullptr || !variable->is_array() ||
      !index_operand<input>(in, step, accumulator, index) ||
      (input != Input::First && in[step->a].kind() >= Kind::Unset)) [[unlikely]] {
    return false;
  }
  Value* element = writable_element(in.host, *variable, index);
  if (element == nullptr) [[unlikely]] {
    return false;
  }
  if constexpr (input == Input::First) {
    RawValue::set_real(*element, accumulator);
  } else {
    RawValue::copy(*element, in[step->a]);
  }
  return true;
}

template <Op op>
WINDLASS_INLINE bool store_number(const Cursor& in, const Step* step, double number) {
  Object* holder = holder_of<scope_of(op)>(in, step);
  if (!is_found<scope_of(op)>(holder)) [[unlikely]] {
    return false;
  }
  if (is_builtin_access(op) && holder->type == Object::Type::Instance) {
    Context context{in.host, holder, in.at(step).other};
    step->site->builtin->set(context, 0, number);
    return true;
  }
  Value* variable = holder->variables.find(step->name);
  if (variable == nullptr) [[unlikely]] {
    return false;
  }
  RawValue::set_real(*variable, number);
  return true;
}

template <Op op, Input input>
WINDLASS_INLINE bool test_and_jump(Cursor& in, const Step*& step, double accumulator) {
  bool is_taken = false;
  if constexpr (is_relation(op)) {
    constexpr int place = distance_from(Op::IfLess, op);
    double left = 0, right = 0;
    if (!operand<input == Input::First>(in, step->a, accumulator, left) ||
        !right_operand<op, input>(in, step, step->b, accumulator, right)) [[unlikely]] {
      return false;
    }
    is_taken =
        holds(static_cast<Relation>(place / 4), left, right, in.host.epsilon) == (place % 4 < 2);
  } else {
    is_taken = (accumulator > 0.5) == (op == Op::IfTrue);
  }
  step = is_taken ? jump(in, step) : step + 1;
  return true;
}

template <Op read, Op sum, Input input>
WINDLASS_INLINE bool update(const Cursor& in, const Step* step, double accumulator) {
  Value* variable = variable_of<scope_of(read)>(in, step);
  double left = 0, right = 0, result = 0;
  if (!read_number(variable, left) ||
      !right_operand<sum, input>(in, step + 1, step[1].c, accumulator, right)) [[unlikely]] {
    return false;
  }
  calculate<arithmetic_of<sum>>(left, right, result);
  RawValue::set_real(*variable, result);
  return true;
}

template <Op test>
WINDLASS_INLINE bool test_text(Cursor& in, const Step*& step) {
  const Value& value = in[step[1].a];
  if (!value.is_string()) [[unlikely]] {
    return false;
  }
  const bool is_same = same_text(value.as_string_object(), step->constant->as_string_object());
  step = is_same == (test == Op::IfEqual) ? jump(in, step + 1) : step + 2;
  return true;
}

WINDLASS_INLINE bool advance_if(bool is_done, const Step*& step, int steps) {
  if (is_done) [[likely]] {
    step += steps;
  }
  return is_done;
}

/// On success, moves `step` on.
template <Form form, Op op, Op then, Input input, Output output>
WINDLASS_INLINE bool attempt(Cursor& in, const Step*& step, double& accumulator) {
  if constexpr (form == Form::Update) {
    return advance_if(update<op, then, input>(in, step, accumulator), step, 3);
  } else if constexpr (form == Form::Pair) {
    step = perform<then>(in, perform<op>(in, step));
    return true;
  } else if constexpr (form == Form::LeftProduct || form == Form::RightProduct) {
    constexpr Input side = form == Form::LeftProduct ? Input::First : Input::Second;
    double product = 0, sum = 0;
    if (!produce<op, input>(in, step, accumulator, product) ||
        !produce<then, side>(in, step + 1, product, sum)) [[unlikely]] {
      return false;
    }
    accumulator = output == Output::Stored ? RawValue::set_real(in[step[1].a], sum) : sum;
    return advance_if(true, step, 2);
  } else if constexpr (form == Form::Text) {
    return test_text<then>(in, step);
  } else if constexpr (form == Form::Loop) {
    // If only the second fails, `step` is at it and the first has stored its result.
    return attempt<Form::Single, op, Op::Halt, Input::None, Output::Stored>(in, step,
                                                                            accumulator) &&
           test_and_jump<then, Input::First>(in, step, accumulator);
  } else if constexpr (output != Output::None) {
    double result = 0;
    if (!produce<op, input>(in, step, accumulator, result)) [[unlikely]] {
      return false;
    }
    accumulator = output == Output::Stored ? RawValue::set_real(in[step->a], result) : result;
    return advance_if(true, step, 1);
  } else if constexpr (!is_access(op)) {
    return test_and_jump<op, input>(in, step, accumulator);
  } else if constexpr (use_of(op) == Use::SetElement) {
    return advance_if(store_element<op, input>(in, step, accumulator), step, 1);
  } else {
    return advance_if(store_number<op>(in, step, accumulator), step, 1);
  }
}

}  // namespace windlass::vm::gml::operations
