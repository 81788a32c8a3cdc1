#include "vm/guest/arithmetic.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "vm/core/errors.h"

namespace windlass::vm {

std::optional<double> guest_arithmetic(std::string_view name, Arguments operands) {
  struct Operation {
    std::string_view name;
    double (*apply)(double, double);
  };
  static constexpr std::array<Operation, 5> operations = {{
      {"add", [](double a, double b) { return a + b; }},
      {"sub", [](double a, double b) { return a - b; }},
      {"mul", [](double a, double b) { return a * b; }},
      {"div", [](double a, double b) { return a / b; }},
      {"mod", [](double a, double b) { return std::fmod(a, b); }},
  }};
  const auto operation = std::ranges::find(operations, name, &Operation::name);
  if (operation == operations.end()) {
    return std::nullopt;
  }
  if (operands.size() < 2 || !std::ranges::all_of(operands, &Value::is_number)) {
    raise("{} needs two or more numbers", name);
  }
  double result = operands.front().to_real();
  for (const Value& operand : operands.subspan(1)) {
    result = operation->apply(result, operand.to_real());
  }
  return result;
}

}  // namespace windlass::vm
