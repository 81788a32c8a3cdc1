#include "vm/core/compare.h"

#include <cmath>

namespace windlass::vm {
namespace {

bool is_same_thing(const Value& left, const Value& right) {
  return left.kind() == right.kind() &&
         (left.is_undefined() || left.as_integer() == right.as_integer());
}

}  // namespace

bool values_equal(const Value& left, const Value& right, double epsilon) {
  if (left.is_string() && right.is_string()) {
    return same_text(left.as_string_object(), right.as_string_object());
  }
  return std::is_eq(compare_values(left, right, epsilon));
}

std::partial_ordering compare_values(const Value& left, const Value& right, double epsilon) {
  if (left.kind() == Kind::Int64 && right.kind() == Kind::Int64) {
    return left.as_integer() <=> right.as_integer();
  }
  if (left.is_number() && right.is_number()) {
    const double a = left.to_real();
    const double b = right.to_real();
    return std::abs(a - b) <= epsilon ? std::partial_ordering::equivalent : a <=> b;
  }
  if (left.is_string() && right.is_string()) {
    return left.as_string() <=> right.as_string();
  }
  return is_same_thing(left, right) ? std::partial_ordering::equivalent
                                    : std::partial_ordering::unordered;
}

}  // namespace windlass::vm
