#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/compiler/syntax/syntax.h"

namespace windlass::tools::compiler {

/// Rewrites a parsed console line so that it can use the locals of a stopped call. Those of
/// `offered` that the line names become its own locals, filled from its arguments, and are returned
/// in that order. The line then gives an array: its value, and each of those locals as it left
/// them.
std::vector<std::string> borrow_locals(Node& body, std::span<const std::string> offered);

}  // namespace windlass::tools::compiler
