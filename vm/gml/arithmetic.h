#pragma once

#include <cmath>

#include "vm/gml/raw_value.h"
#include "vm/gml/step.h"

#if defined(__x86_64__) || defined(_M_X64)
#include <emmintrin.h>
#endif

// Operators. What is inline here is for two plain numbers; the rest takes any values.
namespace windlass::vm::gml {

class Frame;

/// `truncate_to_int64` in one instruction.
WINDLASS_INLINE std::int64_t truncated(double number) {
#if defined(__x86_64__) || defined(_M_X64)
  return _mm_cvttsd_si64(_mm_set_sd(number));
#else
  return truncate_to_int64(number);
#endif
}

/// Of two numbers that are not negative. Dividing 32 bits is several times faster on many chips.
WINDLASS_INLINE std::int64_t whole_remainder(std::int64_t left, std::int64_t right) {
  return (left | right) >> 32 == 0
             ? static_cast<std::uint32_t>(left) % static_cast<std::uint32_t>(right)
             : left % right;
}

/// False if it takes more than this to work out.
template <Arithmetic operation>
WINDLASS_INLINE bool calculate(double left, double right, double& result) {
  if constexpr (operation == Arithmetic::Add) {
    result = left + right;
  } else if constexpr (operation == Arithmetic::Subtract) {
    result = left - right;
  } else if constexpr (operation == Arithmetic::Multiply) {
    result = left * right;
  } else if constexpr (operation == Arithmetic::Divide) {
    result = left / right;
    return std::abs(right) > 0;
  } else {
    const std::int64_t dividend = truncated(left);
    const std::int64_t divisor = truncated(right);
    if (divisor <= 0 || dividend < 0) {
      return false;
    }
    if constexpr (operation == Arithmetic::Quotient) {
      const std::int64_t quotient = dividend / divisor;
      result = static_cast<double>(quotient);
    } else {
      result = static_cast<double>(whole_remainder(dividend, divisor));
      // Truncation only ever lowers these, so one test finds that both were whole.
      return (left - static_cast<double>(dividend)) + (right - static_cast<double>(divisor)) <= 0;
    }
  }
  return true;
}

template <Bitwise operation>
WINDLASS_INLINE std::int64_t calculate(std::int64_t left, std::int64_t right) {
  constexpr std::uint64_t width = 64;
  const auto distance = static_cast<std::uint64_t>(right);
  switch (operation) {
    case Bitwise::And: return left & right;
    case Bitwise::Or: return left | right;
    case Bitwise::Xor: return left ^ right;
    case Bitwise::ShiftLeft: return distance < width ? left << distance : 0;
    default: return distance < width ? left >> distance : left < 0 ? -1 : 0;
  }
}

WINDLASS_INLINE bool holds(Relation relation, double left, double right, double epsilon) {
  // The second tests are for two infinities, whose difference is NaN.
  switch (relation) {
    case Relation::Less: return right - left > epsilon;
    case Relation::LessEqual: return left - right <= epsilon || left <= right;
    case Relation::GreaterEqual: return right - left <= epsilon || left >= right;
    case Relation::Greater: return left - right > epsilon;
    default: return !(std::abs(left - right) > epsilon) && !std::isunordered(left, right);
  }
}

Value converted(const Value& value, Conversion conversion);

void calculate_values(Frame& frame, const Step& step, Arithmetic operation);
void negate_value(Frame& frame, const Step& step);
bool values_relate(Frame& frame, Relation relation, const Value& left, const Value& right);

}  // namespace windlass::vm::gml
