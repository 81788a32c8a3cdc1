#include "vm/gml/calls.h"

#include <algorithm>

#include "vm/core/builtins.h"
#include "vm/core/limits.h"
#include "vm/gml/backend.h"
#include "vm/gml/names.h"
#include "vm/gml/tolerance.h"
#include "vm/gml/variables.h"

namespace windlass::vm::gml {
namespace {

Function& require_function(Host& host, const Value& callee) {
  Function* function = host.functions().of_value(callee);
  if (function == nullptr) {
    callee.is_number() ? raise("there is no script or function {}", callee.to_real())
                       : raise("{} cannot be called", describe_kind(callee));
  }
  return *function;
}

/// Null unless the function is GML with no budget of its own.
const Routine* direct_routine(Host& host, Function& function) {
  if (function.routine == nullptr && function.origin == Function::Origin::Own) {
    const Program& program = host.program(function.code);
    if (program.budget.steps == INT64_MAX && program.budget.memory_bytes == INT64_MAX) {
      function.routine = routine_of(program);
    }
  }
  return function.routine;
}

void hold_self(Frame& frame) {
  frame.held = frame.self;
  ++frame.held->references;
  frame.cleanups |= Frame::ReleaseSelf;
}

void call_through_host(Frame& frame, const RegisterInstruction& instruction, Function& function,
                       Object* self, Object* other) {
  Host& host = frame.machine.host;
  const std::span<Value> arguments(&frame[instruction.c], instruction.count);
  Value result = host.call(function, {host, self, other}, arguments);
  std::ranges::for_each(arguments, RawValue::drop);
  RawValue::move(frame[instruction.a], std::move(result));
  frame.pc = &instruction + 1;
}

/// Only a child's constructor may call one without `new`.
void check_plain_call(Frame& frame, const Function& function) {
  if (function.is_constructor && !frame.routine->function->is_constructor &&
      !frame.machine.host.behaviour.copies_statics) {
    raise_if_caught(frame.machine.host, fmt::format("the constructor {} is called without `new`",
                                                    short_name(function)));
  }
}

}  // namespace

void call_function(Frame& frame, const RegisterInstruction& instruction, Function& function,
                   Object* self, Object* other) {
  // Entering may overwrite the only register that holds it.
  const Ref<Object> kept = self != frame.self ? self : nullptr;
  const Routine* routine = direct_routine(frame.machine.host, function);
  if (routine == nullptr) {
    return call_through_host(frame, instruction, function, self, other);
  }
  Frame& callee =
      frame.machine.enter(*routine, &frame[instruction.c], instruction.count, self, other);
  if (kept) {
    hold_self(callee);
  }
}

void call_callee(Frame& frame, const RegisterInstruction& instruction, const Value& callee,
                 Object* scope) {
  Function& function = require_function(frame.machine.host, callee);
  const Method* method = as_method(callee);
  Object* const self = method != nullptr && method->self ? method->self.get() : scope;
  check_plain_call(frame, function);
  // Only the target of `a.f()` is in a register that outlives the call.
  const bool displaces_target =
      method != nullptr && method->self && instruction.op == Op::CallMember;
  call_function(frame, instruction, function, self,
                other_in_call(frame.machine.host, frame, displaces_target ? scope : frame.self));
}

void execute_script(Frame& frame, const RegisterInstruction& instruction) {
  Function& function = require_function(frame.machine.host, frame.read(instruction.b));
  call_function(frame, instruction, function, frame.self, frame.other);
}

void reject_constructor_call(Frame& frame, const RegisterInstruction& instruction) {
  check_plain_call(frame, *instruction.function);
}

void call_on_target(Frame& frame, const RegisterInstruction& instruction) {
  // The compiler may pass the callee itself, or anything else, where there is no target.
  const Value& target = frame.read(static_cast<std::int32_t>(instruction.integer));
  const Value& callee = frame.read(instruction.b);
  const bool is_callee =
      target.kind() == callee.kind() && target.as_integer() == callee.as_integer();
  Object* scope = is_callee ? nullptr : find_target(frame, target);
  call_callee(frame, instruction, callee, scope != nullptr ? scope : frame.self);
}

void call_member_of(Frame& frame, const RegisterInstruction& instruction) {
  Object& holder = require_target(frame, frame.read(instruction.b), instruction.name);
  const Value callee = read_variable(frame, instruction, holder);
  if (!callee.is_number() && as_method(callee) == nullptr) {
    raise("{} is {}, which cannot be called", frame.machine.host.symbols.name(instruction.name),
          describe_kind(callee));
  }
  call_callee(frame, instruction, callee, &holder);
}

Ref<Object> blank_struct(Host& host, Function& constructor) {
  Ref<Object> made = host.make_struct();
  made->variables.reserve(constructor.expected_variables);
  if (constructor.statics) {
    made->prototype = constructor.statics;
  } else if (!is_struct_literal(constructor.name)) {
    made->prototype = &host.functions().statics(constructor);
  }
  return made;
}

void call_constructor(Frame& frame, const RegisterInstruction& instruction) {
  Host& host = frame.machine.host;
  Function& function = instruction.function != nullptr
                           ? *instruction.function
                           : require_function(host, frame.read(instruction.b));
  if (!function.is_constructor && !is_struct_literal(function.name)) {
    raise_if_caught(host, fmt::format("{} is not a constructor", short_name(function)));
  }
  const Ref<Object> made = blank_struct(host, function);
  const Routine* routine = direct_routine(host, function);
  if (routine == nullptr) {
    call_through_host(frame, instruction, function, made.get(), frame.self);
    return RawValue::move(frame[instruction.a], Value(*made));
  }
  Frame& callee = frame.machine.enter(*routine, &frame[instruction.c], instruction.count,
                                      made.get(), frame.self);
  hold_self(callee);
  callee.cleanups |= Frame::Construct;
}

void call_unary(Frame& frame, const RegisterInstruction& instruction) {
  Context context = frame.context();
  RawValue::move(frame[instruction.a],
                 instruction.builtin->call(context, {&frame.read(instruction.b), 1}));
}

void new_struct(Frame& frame, const RegisterInstruction& instruction) {
  RawValue::move(frame[instruction.a], Value(*frame.machine.host.make_struct()));
}

bool return_with_cleanups(Frame& frame, RawValue::Bits result) {
  Machine& machine = frame.machine;
  Value value;
  RawValue::put(value, result);
  if ((frame.cleanups & Frame::Construct) != 0) {
    value = Value(*frame.held);
    note_constructed(frame);
  }
  const bool returns_to_host = (frame.cleanups & Frame::ReturnToHost) != 0;
  machine.leave();
  Frame& caller = *machine.innermost;
  RawValue::move(returns_to_host ? machine.result : caller[caller.pc++->a], std::move(value));
  return !returns_to_host;
}

void mark_statics_ready(Frame& frame, const RegisterInstruction& /*instruction*/) {
  frame.routine->function->statics_ready = true;
}

void set_prototype(Object& object, Object* prototype) {
  if (object.prototype.get() == prototype) {
    return;
  }
  std::size_t length = 0;
  for (const Object* at = prototype; at != nullptr; at = at->prototype.get()) {
    if (at == &object || ++length >= limits::nesting) {
      raise("the chain of statics would have no end");
    }
  }
  object.prototype = prototype;
}

void adopt_statics(Frame& frame, const RegisterInstruction& /*instruction*/) {
  Host& host = frame.machine.host;
  if (frame.self != &host.globals()) {
    set_prototype(*frame.self, &host.functions().statics(*frame.routine->function));
  }
}

void inherit_statics(Frame& frame, const RegisterInstruction& instruction) {
  Host& host = frame.machine.host;
  Object& parent = host.functions().statics(require_function(host, frame.read(instruction.b)));
  Object& own = host.functions().statics(*frame.routine->function);
  if (own.prototype.get() != &parent && host.behaviour.copies_statics) {
    for (const Symbol name : parent.variables.names()) {
      if (own.variables.find(name) == nullptr) {
        own.variables.add(name) = Value(*parent.variables.find(name));
      }
    }
  }
  set_prototype(own, &parent);
  if (!host.behaviour.copies_statics) {
    adopt_statics(frame, instruction);
  }
}

}  // namespace windlass::vm::gml
