#include <cmath>

#include "tools/compiler/codegen/generator.h"

namespace windlass::tools::compiler {
namespace {

formats::Opcode opcode_of(Operator op) {
  using formats::Opcode;
  switch (op) {
    case Operator::Add: return Opcode::Add;
    case Operator::Subtract: return Opcode::Sub;
    case Operator::Multiply: return Opcode::Mul;
    case Operator::Divide: return Opcode::Div;
    case Operator::Quotient: return Opcode::Rem;
    case Operator::Remainder: return Opcode::Mod;
    case Operator::And:
    case Operator::BitAnd: return Opcode::And;
    case Operator::Or:
    case Operator::BitOr: return Opcode::Or;
    case Operator::Xor:
    case Operator::BitXor: return Opcode::Xor;
    case Operator::ShiftLeft: return Opcode::Shl;
    case Operator::ShiftRight: return Opcode::Shr;
    default: return Opcode::Cmp;
  }
}

}  // namespace

formats::DataType Generator::value(const Node& node) {
  switch (node.kind) {
    case Kind::Number: return number(node.real);
    case Kind::Boolean:
      number(node.real);
      return dialect_.typed_booleans || node.is_computed ? DataType::Bool : DataType::Int32;
    case Kind::Int64:
      out_.emit({.opcode = Opcode::Push, .type1 = DataType::Int64, .integer = node.integer});
      return DataType::Int64;
    case Kind::String:
      out_.emit({.opcode = Opcode::Push, .type1 = DataType::String},
                {Reference::Type::String, node.text});
      return DataType::String;
    case Kind::AssetReference:
      out_.emit({.opcode = Opcode::Break,
                 .type1 = DataType::Int32,
                 .low = static_cast<std::int16_t>(BreakCode::PushReference),
                 .integer = node.integer});
      break;
    case Kind::VariableHash:
      out_.emit({.opcode = Opcode::Push, .type1 = DataType::Int32, .access = Access::Element},
                {Reference::Type::Variable, node.text});
      return DataType::Int32;
    case Kind::Unary: return unary(node);
    case Kind::Chain: return chain(node);
    case Kind::Conditional: return conditional(node);
    case Kind::FunctionName:
    case Kind::OwnFunction: return function_value(node);
    case Kind::Call: call(node, false); break;
    case Kind::New: new_object(node); break;
    case Kind::Function: function(node); break;
    case Kind::PreStep:
    case Kind::PostStep: step(node, true); break;
    default: return load(node);
  }
  return DataType::Variable;
}

formats::DataType Generator::number(double value) {
  if (value != std::trunc(value) || std::abs(value) >= 0x1p63) {
    out_.emit({.opcode = Opcode::Push, .type1 = DataType::Double, .real = value});
    return DataType::Double;
  }
  const auto whole = static_cast<std::int64_t>(value);
  if (whole < INT32_MIN || whole > INT32_MAX) {
    out_.emit({.opcode = Opcode::Push, .type1 = DataType::Int64, .integer = whole});
    return DataType::Int64;
  }
  if (whole < INT16_MIN || whole > INT16_MAX) {
    out_.push_int32(static_cast<std::int32_t>(whole));
  } else {
    out_.emit(dialect_.bytecode_15 ? Opcode::PushImmediate : Opcode::Push, DataType::Int16, {},
              static_cast<int>(whole));
  }
  return DataType::Int32;
}

formats::DataType Generator::unary(const Node& node) {
  const DataType given = value(node[0]);
  if (given == DataType::String) {
    throw Fault(node.position, "this operator cannot be used on a string");
  }
  DataType type = given;
  if (node.op == Operator::Not) {
    type = DataType::Bool;
  } else if (given == DataType::Bool) {
    type = DataType::Int32;
  } else if (node.op == Operator::Complement && given != DataType::Int32) {
    type = DataType::Int64;
  }
  out_.convert(given, type);
  out_.emit(node.op == Operator::Subtract ? Opcode::Neg : Opcode::Not, type);
  return type;
}

/// Converts the top of the stack to a type that the operator takes.
formats::DataType Generator::operand(Operator op, DataType type) {
  DataType wanted = type;
  if (op == Operator::And || op == Operator::Or || op == Operator::Xor) {
    wanted = DataType::Bool;
  } else if (op == Operator::ShiftLeft || op == Operator::ShiftRight) {
    wanted = DataType::Int64;
  } else if (op == Operator::Divide) {
    wanted = type == DataType::Variable ? type : DataType::Double;
  } else if (is_bitwise(op) && type != DataType::Int64) {
    const bool is_wide = type == DataType::Variable || type == DataType::Double;
    wanted = is_wide ? DataType::Int64 : DataType::Int32;
  } else if (type == DataType::Bool && !is_comparison(op)) {
    wanted = DataType::Int32;
  }
  out_.convert(type, wanted);
  return wanted;
}

formats::DataType Generator::operation(Operator op, DataType left, DataType right) {
  if (is_comparison(op)) {
    const int comparison = static_cast<int>(op) - static_cast<int>(Operator::Less) + 1;
    out_.emit(Opcode::Cmp, right, left, comparison << 8);
    return DataType::Bool;
  }
  out_.emit(opcode_of(op), right, left);
  // The result has the type that holds more.
  for (const DataType type :
       {DataType::Variable, DataType::Double, DataType::Int64, DataType::Int32, DataType::Bool}) {
    if (left == type || right == type) {
      return type;
    }
  }
  return DataType::String;
}

formats::DataType Generator::chain(const Node& node) {
  const Operator first = node.operator_after(0);
  if (first == Operator::Nullish) {
    return nullish(node);
  }
  if ((first == Operator::And || first == Operator::Or) && dialect_.short_circuits) {
    return short_circuit(node);
  }
  DataType left = value(node[0]);
  const std::int64_t owner = owner_;
  for (std::size_t i = 0; i + 1 < node.children.size(); ++i) {
    const Operator op = node.operator_after(i);
    left = operand(op, left);
    DataType right = operand(op, value(node[i + 1]));
    // The official compiler types `3 * "ab"` as a number, and so cannot use the result.
    if (right == DataType::String && left != DataType::String && left != DataType::Variable &&
        !is_comparison(op)) {
      out_.convert(right, DataType::Variable);
      right = DataType::Variable;
    }
    left = operation(op, left, right);
  }
  forget_owner_unless(owner);
  return left;
}

formats::DataType Generator::short_circuit(const Node& node) {
  const bool is_or = node.operator_after(0) == Operator::Or;
  const Label decided = out_.new_label();
  const Label end = out_.new_label();
  value_as(node[0], DataType::Bool);
  const std::int64_t owner = owner_;
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    out_.branch(is_or ? Opcode::BranchTrue : Opcode::BranchFalse, decided);
    value_as(node[i], DataType::Bool);
  }
  forget_owner_unless(owner);
  out_.branch(Opcode::Branch, end);
  out_.bind(decided);
  out_.emit(Opcode::Push, DataType::Int16, {}, is_or ? 1 : 0);
  out_.bind(end);
  return DataType::Bool;
}

formats::DataType Generator::nullish(const Node& node) {
  value_as(node[0], DataType::Variable);
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    const Label end = out_.new_label();
    out_.emit_break(BreakCode::IsNullish);
    out_.branch(Opcode::BranchFalse, end);
    out_.emit(Opcode::Discard, DataType::Variable);
    value_as(node[i], DataType::Variable);
    out_.bind(end);
  }
  return DataType::Variable;
}

formats::DataType Generator::conditional(const Node& node) {
  const Label otherwise = out_.new_label();
  const Label end = out_.new_label();
  branch_unless(node[0], otherwise);
  value_as(node[1], DataType::Variable);
  out_.branch(Opcode::Branch, end);
  const std::int64_t owner = owner_;
  out_.bind(otherwise);
  value_as(node[2], DataType::Variable);
  forget_owner_unless(owner);
  out_.bind(end);
  return DataType::Variable;
}

void Generator::branch_unless(const Node& condition, Label label) {
  value_as(condition, DataType::Bool);
  out_.branch(Opcode::BranchFalse, label);
}

}  // namespace windlass::tools::compiler
