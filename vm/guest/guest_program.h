#pragma once

#include <memory>

#include "vm/core/script_backend.h"

namespace windlass::vm {

class GuestCode;

/// Enough for any script that is meant to end within a frame.
inline constexpr Budget default_guest_budget{.steps = 5'000'000, .memory_bytes = 64 << 20};

/// A guest's code as a script of a game. A fault in a call is told to the host, and the call gives
/// `undefined`.
std::unique_ptr<Program> make_guest_program(const ProgramSource& source,
                                            std::unique_ptr<GuestCode> code);

}  // namespace windlass::vm
