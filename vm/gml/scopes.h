#pragma once

#include "vm/gml/machine.h"

// The instructions of `with` and `try`.
namespace windlass::vm::gml {

/// Returns whether there is anyone to visit.
bool begin_with(Frame& frame, const RegisterInstruction& instruction);
void end_with(Frame& frame, const RegisterInstruction& instruction);

void begin_try(Frame& frame, const RegisterInstruction& instruction);
void end_try(Frame& frame, const RegisterInstruction& instruction);
void end_finally(Frame& frame, const RegisterInstruction& instruction);
[[noreturn]] void throw_value(Frame& frame, const RegisterInstruction& instruction);

/// Goes on at the innermost `try`, which is this frame's, with the error that is being handled.
void enter_handler(Frame& frame, Value caught);

/// Ends whatever a frame that is being left still has open.
void close_scopes(Frame& frame);

}  // namespace windlass::vm::gml
