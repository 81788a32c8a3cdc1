#pragma once

#include <algorithm>
#include <bit>

#include "vm/core/builtins.h"
#include "vm/core/limits.h"
#include "vm/gml/arithmetic.h"
#include "vm/gml/calls.h"
#include "vm/gml/scopes.h"
#include "vm/gml/variables.h"

// A handler for each operation of step.h, for interpreter.cpp alone. Each does the usual case of
// its step, passes any other out of line, and returns the step to go on with.
namespace windlass::vm::gml::operations {

/// What the loop keeps in the processor's registers. Its address must never leave the loop.
struct Cursor {
  WINDLASS_INLINE Value& operator[](std::int32_t offset) const {
    return register_at(registers, offset);
  }
  /// The frame, made ready for a function that may raise an error or run other code.
  WINDLASS_INLINE Frame& at(const Step* step) const {
    frame->step = step;
    return *frame;
  }
  WINDLASS_INLINE void switch_to(Frame* other) {
    frame = other;
    registers = other->registers;
  }

  Host& host;
  Frame* frame;
  Value* registers;
  std::int64_t fuel;
};

inline constexpr Step halt{};

/// Leaves the loop, which will go on at `next`.
WINDLASS_INLINE const Step* pause(const Cursor& in, const Step* next) {
  in.at(next);
  return &halt;
}

WINDLASS_INLINE const Step* go_to(Cursor& in, const Step* next) {
  if (--in.fuel < 0) [[unlikely]] {
    return pause(in, next);
  }
  return next;
}

template <void (*perform)(Frame&, const Step&)>
WINDLASS_INLINE const Step* out_of_line(Cursor& in, const Step* step) {
  perform(in.at(step), *step);
  return step + 1;
}

// Registers.

WINDLASS_INLINE const Step* move(Cursor& in, const Step* step) {
  if (!RawValue::pass(in[step->a], in[step->b], step->count)) [[unlikely]] {
    in.at(step).reject_unset(step->b);
  }
  return step + 1;
}

WINDLASS_INLINE const Step* load_number(Cursor& in, const Step* step) {
  RawValue::set_real(in[step->a], step->number);
  return step + 1;
}

WINDLASS_INLINE const Step* load_constant(Cursor& in, const Step* step) {
  RawValue::put(in[step->a], RawValue::share(*step->constant));
  return step + 1;
}

WINDLASS_INLINE const Step* load_scope(Cursor& in, const Step* step) {
  const auto scope = static_cast<Scope>(step->count);
  Object* object = scope == Scope::Self    ? in.frame->self
                   : scope == Scope::Other ? in.frame->other
                                           : &in.host.globals();
  RawValue::move(in[step->a], in.host.instance_value(*object));
  return step + 1;
}

WINDLASS_INLINE const Step* load_argument_count(Cursor& in, const Step* step) {
  RawValue::set_real(in[step->a], in.frame->argument_count);
  return step + 1;
}

inline void rotate(Frame& frame, const Step& step) {
  Value* const first = &frame[step.a];
  std::rotate(first, first + step.b, first + step.count);
  std::for_each(first, first + step.count, [](Value& value) { value.array_claim = 0; });
}

// Operators.

/// False unless the value is a real, a boolean or an int64.
WINDLASS_INLINE bool read_whole(const Value& value, std::int64_t& whole) {
  if (value.holds_double()) [[likely]] {
    whole = truncated(value.as_double());
    return true;
  }
  whole = value.as_integer();
  return value.kind() == Kind::Int64;
}

WINDLASS_INLINE std::int64_t whole_operand(const Cursor& in, const Step* step,
                                           std::int32_t offset) {
  std::int64_t whole = 0;
  if (read_whole(in[offset], whole)) [[likely]] {
    return whole;
  }
  return in.at(step).read(offset).to_int64();
}

inline void convert_value(Frame& frame, const Step& step) {
  RawValue::move(frame[step.a], converted(frame.read(step.b), static_cast<Conversion>(step.count)));
}

WINDLASS_INLINE const Step* convert(Cursor& in, const Step* step) {
  const auto conversion = static_cast<Conversion>(step->count);
  const Value& value = in[step->b];
  if (value.holds_double() && conversion >= Conversion::Bool) {
    RawValue::set_truth(in[step->a], (value.as_double() > 0.5) == (conversion == Conversion::Bool));
    return step + 1;
  }
  return out_of_line<convert_value>(in, step);
}

WINDLASS_INLINE const Step* check_index(Cursor& in, const Step* step) {
  const std::int64_t index = whole_operand(in, step, step->b);
  if (static_cast<std::uint64_t>(index) >= limits::row_length) [[unlikely]] {
    in.at(step);
    reject_row_index(index);
  }
  RawValue::set_real(in[step->a], static_cast<double>(index));
  return step + 1;
}

WINDLASS_INLINE const Step* is_nullish(Cursor& in, const Step* step) {
  const Value& value = in[step->b];
  const bool is_null = value.kind() == Kind::Pointer && value.as_integer() == 0;
  RawValue::set_truth(in[step->a], value.is_undefined() || is_null);
  return step + 1;
}

WINDLASS_INLINE const Step* negate(Cursor& in, const Step* step) {
  if (!in[step->b].holds_double()) [[unlikely]] {
    return out_of_line<negate_value>(in, step);
  }
  RawValue::set_real(in[step->a], -in[step->b].as_double());
  return step + 1;
}

/// For the results of bitwise operators and the members of enums. False if it takes more.
template <Arithmetic operation, bool with_constant>
WINDLASS_INLINE bool calculate_with_int64(const Cursor& in, const Step* step) {
  if constexpr (operation > Arithmetic::Multiply) {
    return false;
  } else {
    const Value& left = in[step->b];
    const bool left_is_int64 = left.kind() == Kind::Int64;
    const bool right_is_int64 = !with_constant && in[step->c].kind() == Kind::Int64;
    if (!(left_is_int64 || left.holds_double()) ||
        !(with_constant || right_is_int64 || in[step->c].holds_double())) {
      return false;
    }
    const auto right =
        with_constant ? std::bit_cast<std::int64_t>(step->number) : in[step->c].as_integer();
    if ((left_is_int64 || (step->count & LeftIsInteger) != 0) &&
        (right_is_int64 || (step->count & RightIsInteger) != 0)) {
      const auto whole = [](bool is_int64, std::int64_t bits) {
        return is_int64 ? bits : truncated(std::bit_cast<double>(bits));
      };
      RawValue::set_int64(in[step->a], wrapping<operation>(whole(left_is_int64, left.as_integer()),
                                                           whole(right_is_int64, right)));
      return true;
    }
    const auto real = [](bool is_int64, std::int64_t bits) {
      return is_int64 ? static_cast<double>(bits) : std::bit_cast<double>(bits);
    };
    double result = 0;
    calculate<operation>(real(left_is_int64, left.as_integer()), real(right_is_int64, right),
                         result);
    RawValue::set_real(in[step->a], result);
    return true;
  }
}

template <Arithmetic operation, bool with_constant>
WINDLASS_INLINE const Step* arithmetic(Cursor& in, const Step* step) {
  const Value& left = in[step->b];
  double result = 0;
  if (left.holds_double() && (with_constant || in[step->c].holds_double()) &&
      calculate<operation>(left.as_double(), with_constant ? step->number : in[step->c].as_double(),
                           result)) [[likely]] {
    RawValue::set_real(in[step->a], result);
  } else if (!calculate_with_int64<operation, with_constant>(in, step)) {
    calculate_values(in.at(step), *step, operation);
  }
  return step + 1;
}

template <Bitwise operation, bool with_constant>
WINDLASS_INLINE const Step* bitwise(Cursor& in, const Step* step) {
  const std::int64_t left = whole_operand(in, step, step->b);
  std::int64_t right = with_constant ? step->integer : whole_operand(in, step, step->c);
  if (operation >= Bitwise::ShiftLeft && step->count != 0) {
    right &= step->count;
  }
  RawValue::set_int64(in[step->a], calculate<operation>(left, right));
  return step + 1;
}

inline bool registers_relate(Frame& frame, Relation relation, bool with_constant, std::int32_t left,
                             std::int32_t right) {
  const Value constant(frame.step->number);
  return values_relate(frame, relation, frame.read(left),
                       with_constant ? constant : frame.read(right));
}

WINDLASS_INLINE bool relates(const Cursor& in, const Step* step, Relation relation,
                             bool with_constant, std::int32_t left, std::int32_t right) {
  if (in[left].holds_double() && (with_constant || in[right].holds_double())) [[likely]] {
    return holds(relation, in[left].as_double(),
                 with_constant ? step->number : in[right].as_double(), in.host.epsilon);
  }
  // The members of an enum are int64s.
  if (with_constant && in[left].kind() == Kind::Int64) {
    return holds(relation, static_cast<double>(in[left].as_integer()), step->number,
                 in.host.epsilon);
  }
  if (!with_constant && relation == Relation::Equal && in[left].is_string() &&
      in[right].is_string()) {
    return same_text(in[left].as_string_object(), in[right].as_string_object());
  }
  return registers_relate(in.at(step), relation, with_constant, left, right);
}

WINDLASS_INLINE const Step* compare(Cursor& in, const Step* step) {
  const auto test = std::bit_cast<Test>(step->count);
  const bool truth = relates(in, step, test.relation, test.with_constant, step->b, step->c);
  RawValue::set_truth(in[step->a], truth != test.negated);
  return step + 1;
}

// Jumps.

WINDLASS_INLINE const Step* jump(Cursor& in, const Step* step) {
  return go_to(in, jump_target(*step));
}

template <bool wanted>
WINDLASS_INLINE const Step* jump_on_truth(Cursor& in, const Step* step) {
  const Value& value = in[step->a];
  if (value.holds_double()) [[likely]] {
    return (value.as_double() > 0.5) == wanted ? jump(in, step) : step + 1;
  }
  return in.at(step).read(step->a).to_bool() == wanted ? jump(in, step) : step + 1;
}

template <Relation relation, bool wanted, bool with_constant>
WINDLASS_INLINE const Step* jump_on(Cursor& in, const Step* step) {
  return relates(in, step, relation, with_constant, step->a, step->b) == wanted ? jump(in, step)
                                                                                : step + 1;
}

WINDLASS_INLINE const Step* with_begin(Cursor& in, const Step* step) {
  return begin_with(in.at(step), *step) ? step + 1 : jump(in, step);
}

WINDLASS_INLINE const Step* with_next(Cursor& in, const Step* step) {
  Machine& machine = in.frame->machine;
  if (!machine.withs.empty()) [[likely]] {
    WithScope& scope = machine.withs.back();
    if (scope.frame == in.frame && scope.next < machine.visited.size()) [[likely]] {
      in.frame->self = machine.visited[scope.next++].get();
      return jump(in, step);
    }
  }
  return out_of_line<end_with>(in, step);
}

// Variables.

/// Null unless the step means one struct or instance, and that is quick to find.
template <Scope scope>
WINDLASS_INLINE Object* holder_of(const Cursor& in, const Step* step) {
  if constexpr (scope == Scope::Self) {
    return in.frame->self;
  } else if constexpr (scope == Scope::Other) {
    return in.frame->other;
  } else if constexpr (scope == Scope::Global) {
    return &in.host.globals();
  } else if constexpr (scope == Scope::Static) {
    return in.frame->routine->function->statics.get();
  } else {
    constexpr double first_id = 100000;
    const Value& target = in[step->b];
    if (target.is_object()) [[likely]] {
      return &target.as_object();
    }
    return target.holds_double() && target.as_double() >= first_id
               ? in.host.first_instance(truncate_to_int32(target.as_double()))
               : nullptr;
  }
}

template <Scope scope>
WINDLASS_INLINE bool is_found(const Object* holder) {
  return (scope != Scope::Static && scope != Scope::Member) || holder != nullptr;
}

/// Null unless the variable exists and is the holder's own.
template <Scope scope>
WINDLASS_INLINE Value* variable_of(const Cursor& in, const Step* step) {
  if constexpr (scope == Scope::Local) {
    return &in[step->b];
  } else {
    Object* holder = holder_of<scope>(in, step);
    return is_found<scope>(holder) ? holder->variables.find(step->name) : nullptr;
  }
}

template <Scope scope>
WINDLASS_INLINE const Step* get(Cursor& in, const Step* step) {
  const Value* variable = variable_of<scope>(in, step);
  if (variable != nullptr && RawValue::copy(in[step->a], *variable)) [[likely]] {
    return step + 1;
  }
  return out_of_line<access_variable>(in, step);
}

WINDLASS_INLINE const Step* set_in(Cursor& in, const Step* step, Object& holder) {
  Value& value = in[step->a];
  if (Value* variable = holder.variables.find(step->name)) [[likely]] {
    if (RawValue::pass(*variable, value, step->count)) [[likely]] {
      return step + 1;
    }
  } else if (value.kind() != Kind::Unset) {
    RawValue::pass(holder.variables.add(step->name), value, step->count);
    return step + 1;
  }
  in.at(step).reject_unset(step->a);
}

template <Scope scope>
WINDLASS_INLINE const Step* set(Cursor& in, const Step* step) {
  if constexpr (scope != Scope::Local) {
    if (Object* holder = holder_of<scope>(in, step); is_found<scope>(holder)) [[likely]] {
      return set_in(in, step, *holder);
    }
  }
  return out_of_line<access_variable>(in, step);
}

/// Null unless the index is within the first row.
WINDLASS_INLINE Value* element_at(const Value& variable, std::int64_t index) {
  std::vector<Value>& items = variable.as_array().items;
  if (static_cast<std::uint64_t>(index) < items.size()) [[likely]] {
    return &items[index];
  }
  return nullptr;
}

WINDLASS_INLINE Value* element_of(const Value& variable, const Value& index) {
  std::int64_t whole = 0;
  return read_whole(index, whole) ? element_at(variable, whole) : nullptr;
}

/// As `element_at`, but for writing, and it may add one element if there is room for it.
WINDLASS_INLINE Value* writable_element(const Host& host, const Value& variable,
                                        std::int64_t index) {
  if (!may_write_in_place(host, variable)) [[unlikely]] {
    return nullptr;
  }
  if (Value* element = element_at(variable, index)) [[likely]] {
    return element;
  }
  std::vector<Value>& items = variable.as_array().items;
  const bool is_next =
      static_cast<std::uint64_t>(index) == items.size() && items.size() < items.capacity();
  return is_next && (items.size() < limits::row_length || host.behaviour.nested_arrays)
             ? &items.emplace_back()
             : nullptr;
}

template <Scope scope>
WINDLASS_INLINE const Step* get_element(Cursor& in, const Step* step) {
  const Value* variable = variable_of<scope>(in, step);
  if (variable == nullptr || !variable->is_array()) [[unlikely]] {
    return out_of_line<access_variable>(in, step);
  }
  if (const Value* element = element_of(*variable, in[step->c])) [[likely]] {
    RawValue::copy(in[step->a], *element);
  } else {
    read_element(in.at(step), *step, *variable);
  }
  return step + 1;
}

template <Scope scope>
WINDLASS_INLINE const Step* set_element(Cursor& in, const Step* step) {
  Value* variable = variable_of<scope>(in, step);
  if (variable == nullptr || !variable->is_array()) [[unlikely]] {
    return out_of_line<access_variable>(in, step);
  }
  Value& value = in[step->a];
  std::int64_t index = 0;
  if (!value.is_array() && value.kind() != Kind::Unset && read_whole(in[step->c], index))
      [[likely]] {
    if (Value* element = writable_element(in.host, *variable, index)) [[likely]] {
      RawValue::pass(*element, value, step->count);
      return step + 1;
    }
  }
  write_element(in.at(step), *step, *variable);
  release_spent(*in.frame, *step);
  return step + 1;
}

/// A name such as `x` is built in for an instance, and an ordinary variable of a struct.
template <Scope scope>
WINDLASS_INLINE const Step* get_builtin(Cursor& in, const Step* step) {
  Object* holder = holder_of<scope>(in, step);
  if (is_found<scope>(holder)) [[likely]] {
    if (holder->type == Object::Type::Instance) {
      Context context{in.host, holder, in.at(step).other};
      RawValue::move(in[step->a], step->site->builtin->get(context, 0));
      return step + 1;
    }
    if (const Value* variable = holder->variables.find(step->name)) [[likely]] {
      RawValue::copy(in[step->a], *variable);
      return step + 1;
    }
  }
  return out_of_line<access_variable>(in, step);
}

template <Scope scope>
WINDLASS_INLINE const Step* set_builtin(Cursor& in, const Step* step) {
  Object* holder = holder_of<scope>(in, step);
  if (!is_found<scope>(holder)) [[unlikely]] {
    return out_of_line<access_variable>(in, step);
  }
  if (holder->type != Object::Type::Instance) {
    return set_in(in, step, *holder);
  }
  Context context{in.host, holder, in.at(step).other};
  step->site->builtin->set(context, 0, in.frame->read(step->a));
  return step + 1;
}

// Calls.

/// Goes on wherever a function of calls.h has left things.
WINDLASS_INLINE const Step* resume(Cursor& in) {
  in.switch_to(in.frame->machine.innermost);
  return in.host.observer != nullptr ? &halt : go_to(in, in.frame->step);
}

/// Enters a routine if nothing is out of the ordinary: see Machine::enter for the rest.
template <bool holds_self>
WINDLASS_INLINE bool try_enter(Cursor& in, const Step* step, const Routine* routine, Object* self,
                               Object* other) {
  Frame* const callee = in.at(step).inner;
  Machine& machine = in.frame->machine;
  Value* const base = &in[step->c];
  if (routine == nullptr || callee == nullptr || step->count < routine->parameter_count ||
      base - machine.stack_floor < routine->size || in.host.profiler != nullptr) [[unlikely]] {
    return false;
  }
  callee->routine = routine;
  callee->registers = base;
  callee->self = self;
  callee->other = other;
  callee->argument_count = callee->argument_registers = step->count;
  callee->duties = holds_self ? Frame::ReleaseSelf : 0U;
  if constexpr (holds_self) {
    callee->held = self;
    ++self->references;
  }
  machine.innermost = callee;
  in.host.activation = callee;
  in.frame = callee;
  in.registers = base;
  for (Value* local = base - routine->local_count; local != base; ++local) {
    RawValue::unset(*local);
  }
  return true;
}

WINDLASS_INLINE const Step* call(Cursor& in, const Step* step) {
  const Routine* routine = step->function->routine;
  if (try_enter<false>(in, step, routine, in.frame->self, in.frame->other)) [[likely]] {
    return go_to(in, routine->steps.data());
  }
  call_function(*in.frame, *step, *step->function, in.frame->self, in.frame->other);
  return resume(in);
}

/// Null unless `callee` is a method that could be entered at once.
WINDLASS_INLINE const Step* try_method(Cursor& in, const Step* step, const Value& callee,
                                       Object* scope) {
  const Method* method = as_method(callee);
  if (method == nullptr) {
    return nullptr;
  }
  const Routine* routine = method->function->routine;
  Object* const self = method->self ? method->self.get() : scope;
  Object* const other = self != in.frame->self ? in.frame->self : in.frame->other;
  return try_enter<true>(in, step, routine, self, other) ? go_to(in, routine->steps.data())
                                                         : nullptr;
}

template <bool has_target>
WINDLASS_INLINE const Step* call_value(Cursor& in, const Step* step) {
  if constexpr (has_target) {
    call_on_target(in.at(step), *step);
  } else if (const Step* first = try_method(in, step, in[step->b], in.frame->self)) {
    return first;
  } else {
    Frame& frame = in.at(step);
    call_callee(frame, *step, frame.read(step->b), frame.self);
  }
  return resume(in);
}

WINDLASS_INLINE const Step* call_member(Cursor& in, const Step* step) {
  Object* holder = holder_of<Scope::Member>(in, step);
  if (const Value* callee = holder != nullptr ? holder->find_inherited(step->name) : nullptr) {
    if (const Step* first = try_method(in, step, *callee, holder)) [[likely]] {
      return first;
    }
  }
  call_member_of(in.at(step), *step);
  return resume(in);
}

WINDLASS_INLINE const Step* construct(Cursor& in, const Step* step) {
  if (const Routine* routine = step->function != nullptr ? step->function->routine : nullptr) {
    const Ref<Object> made = blank_struct(in.host, *step->function);
    if (try_enter<true>(in, step, routine, made.get(), in.frame->self)) [[likely]] {
      in.frame->duties |= Frame::Construct;
      return go_to(in, routine->steps.data());
    }
  }
  call_constructor(in.at(step), *step);
  return resume(in);
}

WINDLASS_INLINE const Step* call_builtin(Cursor& in, const Step* step) {
  Context context{in.host, in.at(step).self, in.frame->other};
  const Binding& binding = step->builtin->binding;
  const std::span<Value> arguments(&in[step->c], step->count);
  Value result = binding.invoke(binding.body, context, arguments);
  for (Value& argument : arguments) {
    RawValue::drop(argument);
  }
  // A new array belongs to the code that asked for it.
  if (result.is_array() && result.as_array().references == 1 &&
      in.host.behaviour.array_copy == Behaviour::ArrayCopy::ByOwnerToken) [[unlikely]] {
    result.as_array().owner = in.host.array_owner;
  }
  RawValue::move(in[step->a], std::move(result));
  return in.host.observer != nullptr ? pause(in, step + 1) : step + 1;
}

WINDLASS_INLINE const Step* return_bits(Cursor& in, const Step* step, RawValue::Bits result) {
  Frame& frame = *in.frame;
  if (frame.duties > (Frame::ReleaseSelf | Frame::Construct)) [[unlikely]] {
    return return_with_duties(in.at(step), result) ? resume(in) : &halt;
  }
  Value* const end = in.registers + frame.argument_registers;
  for (Value* value = in.registers - frame.routine->size; value != end; ++value) {
    RawValue::drop(*value);
  }
  if (frame.duties > Frame::ReleaseSelf) [[unlikely]] {
    note_constructed(frame);
    RawValue::release(std::exchange(result, RawValue::adopt(*frame.held)));
  } else if (frame.duties != 0 && --frame.held->references == 0) [[unlikely]] {
    destroy(frame.held);
  }
  in.switch_to(frame.outer);
  frame.machine.innermost = in.frame;
  in.host.activation = in.frame;
  const Step* const call = in.frame->step;
  RawValue::put(in[call->a], result);
  return call + 1;
}

WINDLASS_INLINE const Step* return_register(Cursor& in, const Step* step) {
  if (in[step->b].kind() == Kind::Unset) [[unlikely]] {
    in.at(step).reject_unset(step->b);
  }
  return return_bits(in, step, RawValue::take(in[step->b]));
}

WINDLASS_INLINE const Step* return_constant(Cursor& in, const Step* step) {
  return return_bits(in, step, RawValue::share(*step->constant));
}

WINDLASS_INLINE const Step* statics_ready(Cursor& in, const Step* step) {
  RawValue::set_truth(in[step->a], in.frame->routine->function->statics_ready);
  return step + 1;
}

/// The handler of an operation.
template <Op op>
const Step* perform(Cursor& in, const Step* step);

#define WINDLASS_GML_PERFORM(name, ...)                                          \
  template <>                                                                    \
  WINDLASS_INLINE const Step* perform<Op::name>(Cursor & in, const Step* step) { \
    return __VA_ARGS__(in, step);                                                \
  }
WINDLASS_GML_OPERATIONS(WINDLASS_GML_PERFORM)
#undef WINDLASS_GML_PERFORM

}  // namespace windlass::vm::gml::operations
