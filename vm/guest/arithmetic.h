#pragma once

#include <optional>
#include <string_view>

#include "vm/core/value.h"

namespace windlass::vm {

/// The arithmetic that a game lends to machines that have none: `add`, `sub`, `mul`, `div` and
/// `mod`, from left to right over two or more numbers. Nothing if `name` is none of these.
std::optional<double> guest_arithmetic(std::string_view name, Arguments operands);

}  // namespace windlass::vm
