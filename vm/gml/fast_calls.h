#pragma once

#include <cstddef>
#include <optional>

#include "vm/gml/register_instruction.h"

// Fast calls: instructions that stand for the built-ins that inner loops are made of, such as the
// accessors of lists, maps, grids and structs.
//
// An ordinary call moves its arguments into place, goes through a pointer, converts each argument
// and drops it again. A fast call reads its arguments from whichever registers hold them, and does
// the usual case inside the loop. For anything else, such as a dead handle or a position out of
// range, it calls the real built-in, which so remains the one source of errors and odd results.
//
// To add one, give it a line in WINDLASS_GML_FAST_CALLS, a case in fast_call_handlers.h and a row
// in fast_calls.cpp. tests/vm/gml/fast_calls_test.cpp then compares it with the real built-in.
namespace windlass::vm::gml {

class Frame;

constexpr bool is_fast_call(Op op) { return is_between(op, Op::ListGet, Op::StructSet); }
constexpr bool is_fast_fetch(Op op) { return is_between(op, Op::ListGet, Op::StringCharAt); }
constexpr bool is_fast_question(Op op) { return is_between(op, Op::MapExists, Op::HasKind); }
constexpr bool is_fast_store(Op op) { return is_between(op, Op::ListSet, Op::StructSet); }

/// How many arguments it takes.
int fast_call_arguments(Op op);
/// The field that has the register of one of them.
std::int32_t RegisterInstruction::*fast_call_field(Op op, int position);
inline std::int32_t fast_call_operand(const RegisterInstruction& instruction, int position) {
  return instruction.*fast_call_field(instruction.op, position);
}

/// The instruction, as yet without registers, for a call of a built-in with `count` arguments.
std::optional<RegisterInstruction> fast_call_for(const BuiltinFunction& builtin, std::size_t count);

/// Makes the real call that a fast one stands for.
void call_in_full(Frame& frame, const RegisterInstruction& instruction);

}  // namespace windlass::vm::gml
