#pragma once

#include "vm/gml/machine.h"

// Variables and arrays, for every case that the loop does not handle by itself.
namespace windlass::vm::gml {

/// Does what the instruction's site says.
void access_variable(Frame& frame, const RegisterInstruction& instruction);

/// For reading `argument[index]` beyond the last.
void report_absent_argument(Frame& frame, std::int32_t index);

/// Lets go of the value that an instruction has stored, if nothing will read it again.
void release_spent(Frame& frame, const RegisterInstruction& instruction);

/// The whole value of the variable that an instruction's site names. Raises an error if it is not
/// set.
Value read_variable(Frame& frame, const RegisterInstruction& instruction, Object& holder);

/// The one struct or instance that reading `target.name` means, or null.
Object* find_target(Frame& frame, const Value& target);
/// As `find_target`, but raises an error that mentions the variable.
Object& require_target(Frame& frame, const Value& target, Symbol name);
/// Appends all that `with (target)` visits, and that writing `target.name` changes.
void collect_targets(Frame& frame, const Value& target, std::vector<Ref<Object>>& found);

/// Whether a variable that holds an array can write to it without copying it. A classic array that
/// is not shared can be written by anyone, who does not become its owner.
WINDLASS_INLINE bool may_write_in_place(const Host& host, const Value& variable) {
  const Array& array = variable.as_array();
  return array.owner == (variable.array_claim | host.array_owner) ||
         (array.references == 1 && host.array_owner == claimed_bit);
}

/// These do the instruction's use of an element of `variable`.
void read_element(Frame& frame, const RegisterInstruction& instruction, const Value& variable);
void write_element(Frame& frame, const RegisterInstruction& instruction, Value& variable);

void set_array_owner(Frame& frame, const RegisterInstruction& instruction);
void new_array(Frame& frame, const RegisterInstruction& instruction);
[[noreturn]] void reject_row_index(std::int64_t index);

}  // namespace windlass::vm::gml
