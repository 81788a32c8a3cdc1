#pragma once

#include "vm/guest/guest_machine.h"

/// HexVM: byte strings on a stack, in a heap and in registers. See docs/guests/hexvm.md.
namespace windlass::vm::hexvm {

const GuestMachine& machine();

}  // namespace windlass::vm::hexvm
