#pragma once

#include <algorithm>
#include <bit>

#include "vm/core/builtins.h"
#include "vm/core/limits.h"
#include "vm/core/reference.h"
#include "vm/gml/arithmetic.h"
#include "vm/gml/calls.h"
#include "vm/gml/cursor.h"
#include "vm/gml/fast_call_handlers.h"
#include "vm/gml/scopes.h"
#include "vm/gml/variables.h"

// A handler for each operation of register_instruction.h, for interpreter.cpp alone. Each does the
// usual case of its instruction, passes any other out of line, and returns the instruction to go on
// with.
namespace windlass::vm::gml::operations {

// Registers.

WINDLASS_INLINE const RegisterInstruction* move(Cursor& in, const RegisterInstruction* pc) {
  if (!RawValue::pass(in[pc->a], in[pc->b], pc->count)) [[unlikely]] {
    in.at(pc).reject_unset(pc->b);
  }
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* load_number(Cursor& in, const RegisterInstruction* pc) {
  RawValue::set_real(in[pc->a], pc->number);
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* load_constant(Cursor& in,
                                                         const RegisterInstruction* pc) {
  RawValue::put(in[pc->a], RawValue::share(*pc->constant));
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* load_scope(Cursor& in, const RegisterInstruction* pc) {
  const auto scope = static_cast<Scope>(pc->count);
  Object* object = scope == Scope::Self    ? in.frame->self
                   : scope == Scope::Other ? in.frame->other
                                           : &in.host.globals();
  RawValue::move(in[pc->a], in.host.instance_value(*object));
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* load_argument_count(Cursor& in,
                                                               const RegisterInstruction* pc) {
  RawValue::set_real(in[pc->a], std::max<std::uint32_t>(in.frame->argument_count, pc->count));
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* check_argument(Cursor& in,
                                                          const RegisterInstruction* pc) {
  if (pc->count >= in.frame->argument_count) [[unlikely]] {
    report_absent_argument(in.at(pc), pc->count);
  }
  return pc + 1;
}

inline void make_reference(Frame& frame, const RegisterInstruction& instruction) {
  set_reference_kind(frame[instruction.a], static_cast<ReferenceKind>(instruction.integer));
}

inline void rotate(Frame& frame, const RegisterInstruction& instruction) {
  Value* const first = &frame[instruction.a];
  std::rotate(first, first + instruction.b, first + instruction.count);
  std::for_each(first, first + instruction.count, [](Value& value) { value.array_claim = 0; });
}

// Operators.

WINDLASS_INLINE std::int64_t whole_operand(const Cursor& in, const RegisterInstruction* pc,
                                           std::int32_t offset) {
  std::int64_t whole = 0;
  if (read_whole(in[offset], whole)) [[likely]] {
    return whole;
  }
  return in.at(pc).read(offset).to_int64();
}

inline void convert_value(Frame& frame, const RegisterInstruction& instruction) {
  RawValue::move(frame[instruction.a],
                 converted(frame.read(instruction.b), static_cast<Conversion>(instruction.count)));
}

WINDLASS_INLINE const RegisterInstruction* convert(Cursor& in, const RegisterInstruction* pc) {
  const auto conversion = static_cast<Conversion>(pc->count);
  const Value& value = in[pc->b];
  if (value.holds_double() && conversion >= Conversion::Bool) {
    RawValue::set_truth(in[pc->a], (value.as_double() > 0.5) == (conversion == Conversion::Bool));
    return pc + 1;
  }
  return out_of_line<convert_value>(in, pc);
}

WINDLASS_INLINE const RegisterInstruction* check_index(Cursor& in, const RegisterInstruction* pc) {
  const std::int64_t index = whole_operand(in, pc, pc->b);
  if (static_cast<std::uint64_t>(index) >= limits::row_length) [[unlikely]] {
    in.at(pc);
    reject_row_index(index);
  }
  RawValue::set_real(in[pc->a], static_cast<double>(index));
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* is_nullish(Cursor& in, const RegisterInstruction* pc) {
  const Value& value = in[pc->b];
  const bool is_null = value.kind() == Kind::Pointer && value.as_integer() == 0;
  RawValue::set_truth(in[pc->a], value.is_undefined() || is_null);
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* negate(Cursor& in, const RegisterInstruction* pc) {
  if (!in[pc->b].holds_double()) [[unlikely]] {
    return out_of_line<negate_value>(in, pc);
  }
  RawValue::set_real(in[pc->a], -in[pc->b].as_double());
  return pc + 1;
}

/// For the results of bitwise operators and the members of enums. False for any other operands.
template <Arithmetic operation, bool with_constant>
WINDLASS_INLINE bool calculate_with_int64(const Cursor& in, const RegisterInstruction* pc) {
  if constexpr (operation == Arithmetic::Modulo && with_constant) {
    const Value& left = in[pc->b];
    if (left.kind() != Kind::Int64 || left.as_integer() < 0 || (pc->count & RightIsInteger) == 0 ||
        pc->number < 1) {
      return false;
    }
    RawValue::set_int64(in[pc->a], whole_remainder(left.as_integer(), truncated(pc->number)));
    return true;
  } else if constexpr (operation > Arithmetic::Multiply) {
    return false;
  } else {
    const Value& left = in[pc->b];
    const bool left_is_int64 = left.kind() == Kind::Int64;
    const bool right_is_int64 = !with_constant && in[pc->c].kind() == Kind::Int64;
    if (!(left_is_int64 || left.holds_double()) ||
        !(with_constant || right_is_int64 || in[pc->c].holds_double())) {
      return false;
    }
    const auto right =
        with_constant ? std::bit_cast<std::int64_t>(pc->number) : in[pc->c].as_integer();
    if ((left_is_int64 || (pc->count & LeftIsInteger) != 0) &&
        (right_is_int64 || (pc->count & RightIsInteger) != 0)) {
      const auto whole = [](bool is_int64, std::int64_t bits) {
        return is_int64 ? bits : truncated(std::bit_cast<double>(bits));
      };
      RawValue::set_int64(in[pc->a], wrapping<operation>(whole(left_is_int64, left.as_integer()),
                                                         whole(right_is_int64, right)));
      return true;
    }
    const auto real = [](bool is_int64, std::int64_t bits) {
      return is_int64 ? static_cast<double>(bits) : std::bit_cast<double>(bits);
    };
    double result = 0;
    calculate<operation>(real(left_is_int64, left.as_integer()), real(right_is_int64, right),
                         result);
    RawValue::set_real(in[pc->a], result);
    return true;
  }
}

template <Arithmetic operation, bool with_constant>
WINDLASS_INLINE const RegisterInstruction* arithmetic(Cursor& in, const RegisterInstruction* pc) {
  const Value& left = in[pc->b];
  double result = 0;
  if (left.holds_double() && (with_constant || in[pc->c].holds_double()) &&
      calculate<operation>(left.as_double(), with_constant ? pc->number : in[pc->c].as_double(),
                           result)) [[likely]] {
    RawValue::set_real(in[pc->a], result);
  } else if (operation == Arithmetic::Add && !with_constant && left.is_string() &&
             in[pc->c].is_string()) {
    concatenate(in.at(pc), *pc);
  } else if (!calculate_with_int64<operation, with_constant>(in, pc)) {
    calculate_values(in.at(pc), *pc, operation);
  }
  return pc + 1;
}

template <Bitwise operation, bool with_constant>
WINDLASS_INLINE const RegisterInstruction* bitwise(Cursor& in, const RegisterInstruction* pc) {
  const std::int64_t left = whole_operand(in, pc, pc->b);
  std::int64_t right = with_constant ? pc->integer : whole_operand(in, pc, pc->c);
  if (operation >= Bitwise::ShiftLeft && pc->count != 0) {
    right &= pc->count;
  }
  RawValue::set_int64(in[pc->a], calculate<operation>(left, right));
  return pc + 1;
}

inline bool registers_relate(Frame& frame, Relation relation, bool with_constant, std::int32_t left,
                             std::int32_t right) {
  const Value constant(frame.pc->number);
  return values_relate(frame, relation, frame.read(left),
                       with_constant ? constant : frame.read(right));
}

WINDLASS_INLINE bool relates(const Cursor& in, const RegisterInstruction* pc, Relation relation,
                             bool with_constant, std::int32_t left, std::int32_t right) {
  if (in[left].holds_double() && (with_constant || in[right].holds_double())) [[likely]] {
    return holds(relation, in[left].as_double(), with_constant ? pc->number : in[right].as_double(),
                 in.host.epsilon);
  }
  // The members of an enum are int64s, and what is read from a buffer is often an int32.
  if (with_constant && in[left].kind() <= Kind::Int64) {
    return holds(relation, static_cast<double>(in[left].as_integer()), pc->number, in.host.epsilon);
  }
  if (in[left].is_reference() && (with_constant || in[right].is_reference())) {
    return holds(relation, in[left].reference_index(),
                 with_constant ? pc->number : in[right].reference_index(), in.host.epsilon);
  }
  if (!with_constant && relation == Relation::Equal && in[left].is_string() &&
      in[right].is_string()) {
    return same_text(in[left].as_string_object(), in[right].as_string_object());
  }
  return registers_relate(in.at(pc), relation, with_constant, left, right);
}

WINDLASS_INLINE const RegisterInstruction* compare(Cursor& in, const RegisterInstruction* pc) {
  const auto test = std::bit_cast<Test>(pc->count);
  const bool truth = relates(in, pc, test.relation, test.with_constant, pc->b, pc->c);
  RawValue::set_truth(in[pc->a], truth != test.negated);
  return pc + 1;
}

// Jumps.

WINDLASS_INLINE const RegisterInstruction* jump(Cursor& in, const RegisterInstruction* pc) {
  return go_to(in, jump_target(*pc));
}

template <bool wanted>
WINDLASS_INLINE const RegisterInstruction* jump_on_truth(Cursor& in,
                                                         const RegisterInstruction* pc) {
  const Value& value = in[pc->a];
  if (value.holds_double()) [[likely]] {
    return (value.as_double() > 0.5) == wanted ? jump(in, pc) : pc + 1;
  }
  // As in `if (flags & 4)`.
  if (value.kind() == Kind::Int64) {
    return (value.as_integer() > 0) == wanted ? jump(in, pc) : pc + 1;
  }
  return in.at(pc).read(pc->a).to_bool() == wanted ? jump(in, pc) : pc + 1;
}

template <Relation relation, bool wanted, bool with_constant>
WINDLASS_INLINE const RegisterInstruction* jump_on(Cursor& in, const RegisterInstruction* pc) {
  // Apart from the other kinds, so that the processor branches on the comparison's own flags.
  if (in[pc->a].holds_double() && (with_constant || in[pc->b].holds_double())) [[likely]] {
    const double right = with_constant ? pc->number : in[pc->b].as_double();
    return holds(relation, in[pc->a].as_double(), right, in.host.epsilon) == wanted ? jump(in, pc)
                                                                                    : pc + 1;
  }
  return relates(in, pc, relation, with_constant, pc->a, pc->b) == wanted ? jump(in, pc) : pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* with_begin(Cursor& in, const RegisterInstruction* pc) {
  return begin_with(in.at(pc), *pc) ? pc + 1 : jump(in, pc);
}

WINDLASS_INLINE const RegisterInstruction* with_next(Cursor& in, const RegisterInstruction* pc) {
  Machine& machine = in.frame->machine;
  if (!machine.withs.empty()) [[likely]] {
    WithScope& scope = machine.withs.back();
    if (scope.frame == in.frame && scope.next < machine.visited.size()) [[likely]] {
      in.frame->self = machine.visited[scope.next++].get();
      return jump(in, pc);
    }
  }
  return out_of_line<end_with>(in, pc);
}

// Variables.

/// Null unless the instruction means one struct or instance, and that is quick to find.
template <Scope scope>
WINDLASS_INLINE Object* holder_of(const Cursor& in, const RegisterInstruction* pc) {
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
    const Value& target = in[pc->b];
    if (target.is_object()) [[likely]] {
      return &target.as_object();
    }
    if (target.is_reference()) {
      return target.reference_index() >= first_id ? in.host.first_instance(target.reference_index())
                                                  : nullptr;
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
WINDLASS_INLINE Value* variable_of(const Cursor& in, const RegisterInstruction* pc) {
  if constexpr (scope == Scope::Local) {
    return &in[pc->b];
  } else {
    Object* holder = holder_of<scope>(in, pc);
    return is_found<scope>(holder) ? holder->variables.find(pc->name, pc->place) : nullptr;
  }
}

/// As `variable_of`, but it also finds a static of the holder's constructor.
template <Scope scope>
WINDLASS_INLINE const Value* readable_variable_of(const Cursor& in, const RegisterInstruction* pc) {
  if constexpr (scope == Scope::Local || scope == Scope::Global) {
    return variable_of<scope>(in, pc);
  } else {
    Object* holder = holder_of<scope>(in, pc);
    return is_found<scope>(holder) ? holder->find_inherited(pc->name, pc->place) : nullptr;
  }
}

template <Scope scope>
WINDLASS_INLINE const RegisterInstruction* get(Cursor& in, const RegisterInstruction* pc) {
  const Value* variable = readable_variable_of<scope>(in, pc);
  if (variable != nullptr && RawValue::copy(in[pc->a], *variable)) [[likely]] {
    return pc + 1;
  }
  return out_of_line<access_variable>(in, pc);
}

WINDLASS_INLINE const RegisterInstruction* set_in(Cursor& in, const RegisterInstruction* pc,
                                                  Object& holder) {
  Value& value = in[pc->a];
  if (Value* variable = holder.variables.find(pc->name, pc->place)) [[likely]] {
    if (RawValue::pass(*variable, value, pc->count)) [[likely]] {
      return pc + 1;
    }
  } else if (holder.role == Object::Role::Checked) [[unlikely]] {
    return out_of_line<access_variable>(in, pc);
  } else if (value.kind() != Kind::Unset) {
    Value* added = holder.variables.add_if_room(pc->name);
    RawValue::pass(added != nullptr ? *added : holder.variables.add(pc->name), value, pc->count);
    return pc + 1;
  }
  in.at(pc).reject_unset(pc->a);
}

template <Scope scope>
WINDLASS_INLINE const RegisterInstruction* set(Cursor& in, const RegisterInstruction* pc) {
  if constexpr (scope != Scope::Local) {
    if (Object* holder = holder_of<scope>(in, pc); is_found<scope>(holder)) [[likely]] {
      return set_in(in, pc, *holder);
    }
  }
  return out_of_line<access_variable>(in, pc);
}

/// Null unless there is such an element.
WINDLASS_INLINE Value* element_at(const Value& variable, std::int64_t index) {
  Array& array = variable.as_array();
  const auto at = static_cast<std::uint64_t>(index);
  if (at < array.items.size()) [[likely]] {
    return &array.items[at];
  }
  // Only a classic array has more rows. Row 0 wraps around to a number that is too large.
  const std::uint64_t later_row = at / limits::row_length - 1;
  return later_row < array.more_rows.size() &&
                 at % limits::row_length < array.more_rows[later_row].size()
             ? &array.more_rows[later_row][at % limits::row_length]
             : nullptr;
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
WINDLASS_INLINE const RegisterInstruction* get_element(Cursor& in, const RegisterInstruction* pc) {
  const Value* variable = readable_variable_of<scope>(in, pc);
  if (variable == nullptr || !variable->is_array()) [[unlikely]] {
    return out_of_line<access_variable>(in, pc);
  }
  if (const Value* element = element_of(*variable, in[pc->c])) [[likely]] {
    RawValue::copy(in[pc->a], *element);
  } else {
    read_element(in.at(pc), *pc, *variable);
  }
  return pc + 1;
}

template <Scope scope>
WINDLASS_INLINE const RegisterInstruction* set_element(Cursor& in, const RegisterInstruction* pc) {
  Value* variable = variable_of<scope>(in, pc);
  if (variable == nullptr || !variable->is_array()) [[unlikely]] {
    return out_of_line<access_variable>(in, pc);
  }
  Value& value = in[pc->a];
  std::int64_t index = 0;
  if (!value.is_array() && value.kind() != Kind::Unset && read_whole(in[pc->c], index)) [[likely]] {
    if (Value* element = writable_element(in.host, *variable, index)) [[likely]] {
      RawValue::pass(*element, value, pc->count);
      return pc + 1;
    }
  }
  write_element(in.at(pc), *pc, *variable);
  release_spent(*in.frame, *pc);
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* open_element(Cursor& in, const RegisterInstruction* pc) {
  const Value* variable = nullptr;
  switch (pc->site->scope) {
    case Scope::Local: variable = variable_of<Scope::Local>(in, pc); break;
    case Scope::Self: variable = variable_of<Scope::Self>(in, pc); break;
    case Scope::Global: variable = variable_of<Scope::Global>(in, pc); break;
    case Scope::Member: variable = variable_of<Scope::Member>(in, pc); break;
    default: break;
  }
  const auto is_writable = [&host = in.host](const Value* value) {
    return value != nullptr && value->is_array() && may_write_in_place(host, *value);
  };
  const Value* element = is_writable(variable) ? element_of(*variable, in[pc->c]) : nullptr;
  if (!is_writable(element)) [[unlikely]] {
    return out_of_line<access_variable>(in, pc);
  }
  RawValue::copy(in[pc->a], *element);
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* change_array_owner(Cursor& in,
                                                              const RegisterInstruction* pc) {
  if ((in.frame->cleanups & Frame::RestoreArrayOwner) == 0 || !in[pc->b].holds_double()) {
    return out_of_line<set_array_owner>(in, pc);
  }
  in.host.array_owner = static_cast<std::uint32_t>(truncated(in[pc->b].as_double()));
  return pc + 1;
}

/// The field behind a built-in variable of an instance. Only if `pc->d` is not zero.
WINDLASS_INLINE float& field_of(Object& instance, const RegisterInstruction* pc) {
  return *reinterpret_cast<float*>(reinterpret_cast<char*>(&instance) + pc->d);
}

/// A name such as `x` is built in for an instance, and an ordinary variable of a struct.
template <Scope scope>
WINDLASS_INLINE const RegisterInstruction* get_builtin(Cursor& in, const RegisterInstruction* pc) {
  Object* holder = holder_of<scope>(in, pc);
  if (is_found<scope>(holder)) [[likely]] {
    if (holder->type == Object::Type::Instance) {
      if (pc->d != 0) {
        RawValue::set_real(in[pc->a], field_of(*holder, pc));
        return pc + 1;
      }
      Context context{in.host, holder, in.at(pc).other};
      RawValue::move(in[pc->a], pc->site->builtin->get(context, 0));
      if (pc->site->reference_kind != ReferenceKind::None) [[unlikely]] {
        set_reference_kind(in[pc->a], pc->site->reference_kind);
      }
      return pc + 1;
    }
    if (const Value* variable = holder->variables.find(pc->name, pc->place)) [[likely]] {
      RawValue::copy(in[pc->a], *variable);
      return pc + 1;
    }
  }
  return out_of_line<access_variable>(in, pc);
}

template <Scope scope>
WINDLASS_INLINE const RegisterInstruction* set_builtin(Cursor& in, const RegisterInstruction* pc) {
  Object* holder = holder_of<scope>(in, pc);
  if (!is_found<scope>(holder)) [[unlikely]] {
    return out_of_line<access_variable>(in, pc);
  }
  if (holder->type != Object::Type::Instance) {
    return set_in(in, pc, *holder);
  }
  if (pc->d != 0 && in[pc->a].holds_double()) {
    field_of(*holder, pc) = static_cast<float>(in[pc->a].as_double());
    return pc + 1;
  }
  Context context{in.host, holder, in.at(pc).other};
  pc->site->builtin->set(context, 0, in.frame->read(pc->a));
  return pc + 1;
}

// Calls.

/// Goes on wherever a function of calls.h has left things.
WINDLASS_INLINE const RegisterInstruction* resume(Cursor& in) {
  in.switch_to(in.frame->machine.innermost);
  return in.host.observer != nullptr ? &halt : go_to(in, in.frame->pc);
}

/// The fast path of a call. Returns false if the callee is not lowered yet, arguments are missing,
/// the stack must grow or a profiler is on: Machine::enter handles those.
template <bool holds_self>
WINDLASS_INLINE bool try_enter(Cursor& in, const RegisterInstruction* pc, const Routine* routine,
                               Object* self, Object* other) {
  Frame* const callee = in.at(pc).inner;
  Machine& machine = in.frame->machine;
  Value* const base = &in[pc->c];
  if (routine == nullptr || callee == nullptr || pc->count < routine->parameter_count ||
      base - machine.stack_floor < routine->size || in.host.profiler != nullptr) [[unlikely]] {
    return false;
  }
  callee->routine = routine;
  callee->registers = base;
  callee->self = self;
  callee->other = other;
  callee->argument_count = callee->argument_registers = pc->count;
  callee->cleanups = holds_self ? Frame::ReleaseSelf : 0U;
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

WINDLASS_INLINE const RegisterInstruction* call(Cursor& in, const RegisterInstruction* pc) {
  const Routine* routine = pc->function->routine;
  if (try_enter<false>(in, pc, routine, in.frame->self, in.frame->other)) [[likely]] {
    return go_to(in, routine->steps.data());
  }
  call_function(*in.frame, *pc, *pc->function, in.frame->self, in.frame->other);
  return resume(in);
}

/// Null unless `callee` is a method that could be entered at once.
WINDLASS_INLINE const RegisterInstruction* try_method(Cursor& in, const RegisterInstruction* pc,
                                                      const Value& callee, Object* scope) {
  const Method* method = as_method(callee);
  if (method == nullptr) {
    return nullptr;
  }
  const Routine* routine = method->function->routine;
  Object* const self = method->self ? method->self.get() : scope;
  Object* const other = other_in_call(in.host, *in.frame, method->self ? scope : in.frame->self);
  return try_enter<true>(in, pc, routine, self, other) ? go_to(in, routine->steps.data()) : nullptr;
}

template <bool has_target>
WINDLASS_INLINE const RegisterInstruction* call_value(Cursor& in, const RegisterInstruction* pc) {
  if constexpr (has_target) {
    call_on_target(in.at(pc), *pc);
  } else if (const RegisterInstruction* first = try_method(in, pc, in[pc->b], in.frame->self)) {
    return first;
  } else {
    Frame& frame = in.at(pc);
    call_callee(frame, *pc, frame.read(pc->b), frame.self);
  }
  return resume(in);
}

WINDLASS_INLINE const RegisterInstruction* execute(Cursor& in, const RegisterInstruction* pc) {
  execute_script(in.at(pc), *pc);
  return resume(in);
}

WINDLASS_INLINE const RegisterInstruction* call_member(Cursor& in, const RegisterInstruction* pc) {
  Object* holder = holder_of<Scope::Member>(in, pc);
  if (const Value* callee =
          holder != nullptr ? holder->find_inherited(pc->name, pc->place) : nullptr) {
    if (const RegisterInstruction* first = try_method(in, pc, *callee, holder)) [[likely]] {
      return first;
    }
  }
  call_member_of(in.at(pc), *pc);
  return resume(in);
}

WINDLASS_INLINE const RegisterInstruction* construct(Cursor& in, const RegisterInstruction* pc) {
  if (const Routine* routine = pc->function != nullptr ? pc->function->routine : nullptr) {
    const Ref<Object> made = blank_struct(in.host, *pc->function);
    if (try_enter<true>(in, pc, routine, made.get(), in.frame->self)) [[likely]] {
      in.frame->cleanups |= Frame::Construct;
      return go_to(in, routine->steps.data());
    }
  }
  call_constructor(in.at(pc), *pc);
  return resume(in);
}

WINDLASS_INLINE const RegisterInstruction* call_builtin(Cursor& in, const RegisterInstruction* pc) {
  Context context{in.host, in.at(pc).self, in.frame->other};
  const Binding& binding = pc->builtin->binding;
  const std::span<Value> arguments(&in[pc->c], pc->count);
  Value result = binding.invoke(binding.body, context, arguments);
  for (Value& argument : arguments) {
    RawValue::drop(argument);
  }
  // A new array belongs to the code that asked for it.
  if (result.is_array() && result.as_array().references == 1 &&
      in.host.behaviour.array_copy == Behaviour::ArrayCopy::ByOwnerToken) [[unlikely]] {
    result.as_array().owner = in.host.array_owner;
  }
  RawValue::move(in[pc->a], std::move(result));
  return in.host.observer != nullptr ? pause(in, pc + 1) : pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* return_bits(Cursor& in, const RegisterInstruction* pc,
                                                       RawValue::Bits result) {
  Frame& frame = *in.frame;
  constexpr std::uint32_t cheapest = Frame::ReleaseSelf | Frame::Construct;
  if (frame.cleanups > cheapest) [[unlikely]] {
    if ((frame.cleanups & ~cheapest) != Frame::RestoreArrayOwner) {
      return return_with_cleanups(in.at(pc), result) ? resume(in) : &halt;
    }
    in.host.array_owner = frame.callers_array_owner;
    frame.cleanups &= cheapest;
  }
  Value* const end = in.registers + frame.argument_registers;
  for (Value* value = in.registers - frame.routine->size; value != end; ++value) {
    RawValue::drop(*value);
  }
  if (frame.cleanups > Frame::ReleaseSelf) [[unlikely]] {
    note_constructed(frame);
    RawValue::release(std::exchange(result, RawValue::adopt(*frame.held)));
  } else if (frame.cleanups != 0 && --frame.held->references == 0) [[unlikely]] {
    destroy(frame.held);
  }
  in.switch_to(frame.outer);
  frame.machine.innermost = in.frame;
  in.host.activation = in.frame;
  const RegisterInstruction* const call = in.frame->pc;
  RawValue::put(in[call->a], result);
  return call + 1;
}

WINDLASS_INLINE const RegisterInstruction* return_register(Cursor& in,
                                                           const RegisterInstruction* pc) {
  if (in[pc->b].kind() == Kind::Unset) [[unlikely]] {
    in.at(pc).reject_unset(pc->b);
  }
  return return_bits(in, pc, RawValue::take(in[pc->b]));
}

WINDLASS_INLINE const RegisterInstruction* return_constant(Cursor& in,
                                                           const RegisterInstruction* pc) {
  return return_bits(in, pc, RawValue::share(*pc->constant));
}

WINDLASS_INLINE const RegisterInstruction* statics_ready(Cursor& in,
                                                         const RegisterInstruction* pc) {
  RawValue::set_truth(in[pc->a], in.frame->routine->function->statics_ready);
  return pc + 1;
}

WINDLASS_INLINE const RegisterInstruction* take_statics(Cursor& in, const RegisterInstruction* pc) {
  // `new` has mostly seen to it.
  const Ref<Object>& statics = in.frame->routine->function->statics;
  return statics && in.frame->self->prototype == statics ? pc + 1
                                                         : out_of_line<adopt_statics>(in, pc);
}

/// The handler of an operation.
template <Op op>
const RegisterInstruction* perform(Cursor& in, const RegisterInstruction* pc);

#define WINDLASS_GML_PERFORM(name, ...)                                                         \
  template <>                                                                                   \
  WINDLASS_INLINE const RegisterInstruction* perform<Op::name>(Cursor & in,                     \
                                                               const RegisterInstruction* pc) { \
    return __VA_ARGS__(in, pc);                                                                 \
  }
WINDLASS_GML_OPERATIONS(WINDLASS_GML_PERFORM)
#undef WINDLASS_GML_PERFORM

}  // namespace windlass::vm::gml::operations
