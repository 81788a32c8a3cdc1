#pragma once

#include <algorithm>

#include "vm/gml/machine.h"

// Calls, for every case that the loop does not handle by itself. Each either enters a frame, or
// finishes the call and moves the caller on to its next instruction.
namespace windlass::vm::gml {

/// The `other` of a method that `frame` calls. `displaced` is the scope that its `self` replaces.
WINDLASS_INLINE Object* other_in_call(const Host& host, const Frame& frame, Object* displaced) {
  return host.behaviour.calls_keep_other ? frame.other : displaced;
}

void call_function(Frame& frame, const RegisterInstruction& instruction, Function& function,
                   Object* self, Object* other);
/// `scope` is the `self` of a callee that is not bound to one.
void call_callee(Frame& frame, const RegisterInstruction& instruction, const Value& callee,
                 Object* scope);
/// Runs a method's function in the caller's scope, whatever the method is bound to.
void execute_script(Frame& frame, const RegisterInstruction& instruction);
void reject_constructor_call(Frame& frame, const RegisterInstruction& instruction);
void call_on_target(Frame& frame, const RegisterInstruction& instruction);
void call_member_of(Frame& frame, const RegisterInstruction& instruction);
void call_constructor(Frame& frame, const RegisterInstruction& instruction);
/// The struct that a constructor begins with.
Ref<Object> blank_struct(Host& host, Function& constructor);
void call_unary(Frame& frame, const RegisterInstruction& instruction);
void new_struct(Frame& frame, const RegisterInstruction& instruction);

/// So that the next struct of this constructor has room for all its variables from the start.
WINDLASS_INLINE void note_constructed(const Frame& frame) {
  constexpr std::size_t most_expected = 64;
  frame.routine->function->expected_variables =
      static_cast<std::uint32_t>(std::min(frame.held->variables.size(), most_expected));
}

/// Returns from a frame that has cleanups. False if it returned to the host.
bool return_with_cleanups(Frame& frame, RawValue::Bits result);

void mark_statics_ready(Frame& frame, const RegisterInstruction& instruction);
void adopt_statics(Frame& frame, const RegisterInstruction& instruction);
void inherit_statics(Frame& frame, const RegisterInstruction& instruction);

/// Makes `prototype` follow `object` in the chain of statics, unless the chain would have no end.
void set_prototype(Object& object, Object* prototype);

}  // namespace windlass::vm::gml
