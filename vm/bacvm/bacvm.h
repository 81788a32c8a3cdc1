#pragma once

#include "vm/guest/guest_machine.h"

/// BacVM: lines of text that assign, compare, jump and call. See docs/guests/bacvm.md.
namespace windlass::vm::bacvm {

const GuestMachine& machine();

}  // namespace windlass::vm::bacvm
