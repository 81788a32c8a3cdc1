#include "tools/compiler/resolve/folding.h"

#include <charconv>
#include <cmath>
#include <cstdint>

#include "formats/base/text.h"

namespace windlass::tools::compiler {
namespace {

using Folded = std::optional<Node>;

std::int64_t integer_value(const Node& node) {
  return node.is(Kind::Int64) ? node.integer : truncate_to_int64(node.real);
}

Node make_comparison_result(Position position, bool value) {
  Node node = make_boolean(position, value);
  node.is_computed = true;
  return node;
}

template <typename T>
bool compare_constants(Operator op, const T& left, const T& right) {
  switch (op) {
    case Operator::Less: return left < right;
    case Operator::LessEqual: return left <= right;
    case Operator::Equal: return left == right;
    case Operator::NotEqual: return left != right;
    case Operator::GreaterEqual: return left >= right;
    default: return left > right;
  }
}

/// Nothing where the result is for the machine to decide.
std::optional<std::int64_t> integer_operation(Operator op, std::int64_t left, std::int64_t right) {
  // Unsigned arithmetic wraps.
  const auto a = static_cast<std::uint64_t>(left);
  const auto b = static_cast<std::uint64_t>(right);
  const bool divides = right != 0 && (right != -1 || left != INT64_MIN);
  switch (op) {
    case Operator::Add: return a + b;
    case Operator::Subtract: return a - b;
    case Operator::Multiply: return a * b;
    case Operator::Divide:
    case Operator::Quotient: return divides ? std::optional(left / right) : std::nullopt;
    case Operator::Remainder: return divides ? std::optional(left % right) : std::nullopt;
    case Operator::BitAnd: return left & right;
    case Operator::BitOr: return left | right;
    case Operator::BitXor: return left ^ right;
    case Operator::ShiftLeft: return right >= 64 ? 0 : a << (b & 63);
    case Operator::ShiftRight: return right >= 64 ? 0 : left >> (b & 63);
    default: return std::nullopt;
  }
}

std::optional<double> real_operation(Operator op, double left, double right) {
  switch (op) {
    case Operator::Add: return left + right;
    case Operator::Subtract: return left - right;
    case Operator::Multiply: return left * right;
    case Operator::Divide: return right != 0 ? std::optional(left / right) : std::nullopt;
    case Operator::Remainder:
      return right != 0 ? std::optional(std::fmod(left, right)) : std::nullopt;
    case Operator::And: return left > 0.5 && right > 0.5;
    case Operator::Or: return left > 0.5 || right > 0.5;
    case Operator::Xor: return (left > 0.5) != (right > 0.5);
    default: return std::nullopt;
  }
}

Folded fold_numbers(Operator op, const Node& left, const Node& right) {
  const double a = *numeric_value(left);
  const double b = *numeric_value(right);
  const bool any_long = left.is(Kind::Int64) || right.is(Kind::Int64);
  const bool both_long = left.is(Kind::Int64) && right.is(Kind::Int64);
  if (is_comparison(op)) {
    if (both_long) {
      return make_comparison_result(left.position,
                                    compare_constants(op, left.integer, right.integer));
    }
    // Numbers this near are equal or not by the epsilon that the game has set.
    if (a != b && std::abs(a - b) <= 1e-5) {
      return std::nullopt;
    }
    return make_comparison_result(left.position, compare_constants(op, a, b));
  }

  const bool is_shift = op == Operator::ShiftLeft || op == Operator::ShiftRight;
  const bool on_bits = is_shift || is_bitwise(op);
  const bool on_integers = on_bits || op == Operator::Quotient ||
                           (op == Operator::Remainder && any_long) ||
                           (op >= Operator::Add && both_long);
  if (!on_integers) {
    const std::optional<double> result = real_operation(op, a, b);
    return result ? Folded(make_number(left.position, *result)) : std::nullopt;
  }
  const auto result = integer_operation(op, integer_value(left), integer_value(right));
  if (!result) {
    return std::nullopt;
  }
  const bool stays_long = is_shift ? left.is(Kind::Int64) : any_long;
  return stays_long || (on_bits && *result != static_cast<std::int32_t>(*result))
             ? make_int64(left.position, *result)
             : make_number(left.position, static_cast<double>(*result));
}

/// Leaves the result in `left`.
bool fold_into(Node& left, Operator op, const Node& right) {
  Folded result;
  if (numeric_value(left) && numeric_value(right)) {
    result = fold_numbers(op, left, right);
  } else if (left.is(Kind::String) && right.is(Kind::String) && op == Operator::Add) {
    left.text += right.text;
    return true;
  } else if (left.is(Kind::String) && right.is(Kind::String) && is_comparison(op)) {
    result = make_comparison_result(left.position, compare_constants(op, left.text, right.text));
  }
  if (result) {
    left = std::move(*result);
  }
  return result.has_value();
}

Folded fold_character(const Node& code) {
  const std::optional<double> value = numeric_value(code);
  // Surrogates have no UTF-8.
  if (!value || !(*value >= 0 && *value <= 0x10FFFF) || (*value >= 0xD800 && *value < 0xE000)) {
    return std::nullopt;
  }
  Node result = make_node(Kind::String, code.position);
  append_utf8(result.text, static_cast<char32_t>(*value));
  return result;
}

Folded fold_real(const Node& argument) {
  std::optional<double> value = numeric_value(argument);
  if (argument.is(Kind::String) && !argument.text.empty() &&
      argument.text.find_first_not_of("-.0123456789") == std::string::npos) {
    const char* end = argument.text.data() + argument.text.size();
    const auto [stop, problem] = std::from_chars(argument.text.data(), end, value.emplace());
    if (stop != end || problem != std::errc()) {
      value.reset();
    }
  }
  return value ? Folded(make_number(argument.position, *value)) : std::nullopt;
}

}  // namespace

std::optional<double> numeric_value(const Node& node) {
  if (node.is(Kind::Int64)) {
    return static_cast<double>(node.integer);
  }
  return node.is(Kind::Number) || node.is(Kind::Boolean) ? std::optional(node.real) : std::nullopt;
}

std::int64_t truncate_to_int64(double value) {
  if (std::isnan(value)) {
    return 0;
  }
  if (std::abs(value) >= 0x1p63) {
    return value > 0 ? INT64_MAX : INT64_MIN;
  }
  return static_cast<std::int64_t>(value);
}

Node fold_unary(Node unary) {
  const Node& operand = unary[0];
  const std::optional<double> value = numeric_value(operand);
  if (!value) {
    return unary;
  }
  const Position position = unary.position;
  const bool is_long = operand.is(Kind::Int64);
  if (unary.op == Operator::Not) {
    const bool result = *value <= 0.5;
    Node inverse = operand.is(Kind::Boolean) ? operand : make_number(position, 0);
    inverse.real = result ? 1 : 0;
    inverse.is_computed = true;
    return inverse;
  }
  if (unary.op == Operator::Complement) {
    const std::int64_t result = ~integer_value(operand);
    return is_long ? make_int64(position, result)
                   : make_number(position, static_cast<double>(result));
  }
  return is_long ? make_int64(position, *integer_operation(Operator::Subtract, 0, operand.integer))
                 : make_number(position, -*value);
}

Node fold_chain(Node chain) {
  std::size_t folded = 0;
  while (folded + 1 < chain.children.size() &&
         fold_into(chain[0], chain.operator_after(folded), chain[folded + 1])) {
    ++folded;
  }
  if (folded + 1 == chain.children.size()) {
    return std::move(chain[0]);
  }
  const auto count = static_cast<std::ptrdiff_t>(folded);
  chain.children.erase(chain.children.begin() + 1, chain.children.begin() + 1 + count);
  chain.drop_first_operators(folded);
  return chain;
}

Node fold_call(Node call, const Dialect& dialect) {
  if (call.children.size() != 2 || !call[1].is_constant()) {
    return call;
  }
  const Node& argument = call[1];
  Folded result;
  if (call.is_call_of("ord") && argument.is(Kind::String)) {
    std::string_view text = argument.text;
    result = make_number(call.position, text.empty() ? 0 : take_code_point(text));
  } else if (call.is_call_of("chr")) {
    result = fold_character(argument);
  } else if (call.is_call_of("int64") && numeric_value(argument)) {
    result = make_int64(call.position, integer_value(argument));
  } else if (call.is_call_of("real") && dialect.folds_conversions) {
    result = fold_real(argument);
  } else if (call.is_call_of("string") && dialect.folds_conversions && !dialect.string_formats &&
             argument.is(Kind::String)) {
    result = argument;
  }
  return result ? std::move(*result) : std::move(call);
}

}  // namespace windlass::tools::compiler
