#pragma once

#include <compare>

#include "vm/core/value.h"

namespace windlass::vm {

/// GML's `==`. A string never equals a number; arrays and structs equal only themselves.
bool values_equal(const Value& left, const Value& right, double epsilon);

/// What `<` and its kin go by. Unordered for NaN, undefined, and other values that have no order.
std::partial_ordering compare_values(const Value& left, const Value& right, double epsilon);

}  // namespace windlass::vm
