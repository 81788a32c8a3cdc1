#pragma once

#include "vm/guest/guest_machine.h"

/// GByC: twelve instructions over 65,536 integer cells. See docs/guests/gbyc.md.
namespace windlass::vm::gbyc {

const GuestMachine& machine();

}  // namespace windlass::vm::gbyc
