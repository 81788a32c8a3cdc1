#pragma once

#include <span>
#include <string>

#include "vm/guest/interpreter.h"

namespace windlass::vm::bacvm {

/// Completes an `f` feed: `texts` are the function's name and its arguments. Gives a number, or in
/// a game also a string.
Value call_function(std::span<const std::string> texts, const Surroundings& surroundings);

}  // namespace windlass::vm::bacvm
