#pragma once

#include <memory>

#include "vm/guest/guest_machine.h"

/// GVM: a stack machine with objects, exceptions and threads. See docs/guests/gvm.md.
namespace windlass::vm::gvm {

class Extensions;

const GuestMachine& machine();
/// A machine with more types or native modules.
std::unique_ptr<GuestMachine> make_machine(std::shared_ptr<const Extensions> extensions);

}  // namespace windlass::vm::gvm
