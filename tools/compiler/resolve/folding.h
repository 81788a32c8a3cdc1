#pragma once

#include <optional>

#include "tools/compiler/names/dialect.h"
#include "tools/compiler/syntax/syntax.h"

// What the official compiler works out ahead of time. Each function takes a node whose children are
// resolved, and gives back a constant or else the node.
namespace windlass::tools::compiler {

Node fold_unary(Node unary);
/// Only constants at the chain's start are joined: `1 + 2 + x` is folded and `x + 1 + 2` is not.
Node fold_chain(Node chain);
Node fold_call(Node call, const Dialect& dialect);

/// Of a constant that is a number of any type.
std::optional<double> numeric_value(const Node& node);
/// Saturates, and makes NaN 0.
std::int64_t truncate_to_int64(double value);

}  // namespace windlass::tools::compiler
