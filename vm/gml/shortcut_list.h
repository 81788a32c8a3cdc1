#pragma once

#include <span>

#include "vm/gml/routine.h"

// Quicker ways to run steps whose values are plain numbers.
//
// The fast loop keeps one number, the accumulator, in a register of the processor. A shortcut may
// take an operand from it and leave its result there, which spares the stores, loads and tests of
// kind between the steps of an expression. A shortcut that meets anything unusual has changed
// nothing, and its step is then run in the ordinary way. So shortcuts never alter what a routine
// means, and the loop that an observer watches ignores them.
namespace windlass::vm::gml {

enum class Form : std::uint8_t {
  Single,
  /// A read, the addition or subtraction `then`, and a write of the same variable, as in `hp -= 1`.
  Update,
  /// A loop's counting and the jump `then` that tests the count.
  Loop,
  /// A product, and the sum or difference `then` that takes it as its left or its right operand.
  LeftProduct,
  RightProduct,
  /// The loading of a string and the jump `then` that compares with it, as in `case "idle":`.
  Text,
  /// Any two steps that pass a call its arguments, or the last of them and the call.
  Pair,
};

/// Which operand is in the accumulator. First is the left one, the condition, the argument or the
/// value that is stored. Second is the right one or the index.
enum class Input : std::uint8_t { None, First, Second };

/// Where a result goes: to the accumulator alone, or to its register as well.
enum class Output : std::uint8_t { None, Passed, Stored };

// Each shortcut: X(form, operation, then, input, output).
// clang-format off
#define WINDLASS_GML_PRODUCE(X, op, input) \
  X(Single, op, Halt, input, Passed) X(Single, op, Halt, input, Stored)
#define WINDLASS_GML_CONSUME(X, op, input) X(Single, op, Halt, input, None)

#define WINDLASS_GML_UNARY_SHORTCUTS(X, op) \
  WINDLASS_GML_PRODUCE(X, op, None) WINDLASS_GML_PRODUCE(X, op, First)

#define WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, name) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, name) WINDLASS_GML_PRODUCE(X, name, Second) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, name##K)

#define WINDLASS_GML_PRODUCT_SHORTCUT(X, form, op, then) \
  X(form, op, then, None, Passed) X(form, op, then, None, Stored) \
  X(form, op, then, First, Passed) X(form, op, then, First, Stored)

#define WINDLASS_GML_PRODUCT_SHORTCUTS(X, op) \
  WINDLASS_GML_PRODUCT_SHORTCUT(X, LeftProduct, op, Add) \
  WINDLASS_GML_PRODUCT_SHORTCUT(X, LeftProduct, op, AddK) \
  WINDLASS_GML_PRODUCT_SHORTCUT(X, LeftProduct, op, Subtract) \
  WINDLASS_GML_PRODUCT_SHORTCUT(X, RightProduct, op, Add) \
  WINDLASS_GML_PRODUCT_SHORTCUT(X, RightProduct, op, Subtract)

#define WINDLASS_GML_TEST_SHORTCUTS(X, op) \
  WINDLASS_GML_CONSUME(X, op, First) WINDLASS_GML_CONSUME(X, op, Second) \
  WINDLASS_GML_CONSUME(X, op##K, First)

#define WINDLASS_GML_RELATION_SHORTCUTS(X, name) \
  WINDLASS_GML_TEST_SHORTCUTS(X, If##name) WINDLASS_GML_TEST_SHORTCUTS(X, Unless##name)

#define WINDLASS_GML_VARIABLE_SHORTCUTS(X, name) \
  X(Single, Get##name, Halt, None, Passed) WINDLASS_GML_CONSUME(X, Set##name, First)

#define WINDLASS_GML_ELEMENT_SHORTCUTS(X, name) \
  WINDLASS_GML_VARIABLE_SHORTCUTS(X, name##Element) \
  X(Single, Get##name##Element, Halt, Second, Passed) \
  WINDLASS_GML_CONSUME(X, Set##name##Element, Second)

#define WINDLASS_GML_UPDATE_SHORTCUTS(X, name) \
  WINDLASS_GML_VARIABLE_SHORTCUTS(X, name) \
  X(Update, Get##name, Add, None, None) X(Update, Get##name, Subtract, None, None) \
  X(Update, Get##name, Add, Second, None) X(Update, Get##name, Subtract, Second, None) \
  X(Update, Get##name, AddK, None, None) X(Update, Get##name, SubtractK, None, None)

#define WINDLASS_GML_SHORTCUTS(X) \
  X(Single, LoadNumber, Halt, None, Passed) \
  WINDLASS_GML_PRODUCE(X, ArrayLength, None) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, Negate) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, CheckIndex) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, CallMath) \
  WINDLASS_GML_UNARY_SHORTCUTS(X, CallHostMath) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Add) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Subtract) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Multiply) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Divide) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Quotient) \
  WINDLASS_GML_ARITHMETIC_SHORTCUTS(X, Modulo) \
  WINDLASS_GML_PRODUCT_SHORTCUTS(X, Multiply) WINDLASS_GML_PRODUCT_SHORTCUTS(X, MultiplyK) \
  WINDLASS_GML_CONSUME(X, IfTrue, First) WINDLASS_GML_CONSUME(X, IfFalse, First) \
  WINDLASS_GML_RELATION_SHORTCUTS(X, Less) \
  WINDLASS_GML_RELATION_SHORTCUTS(X, LessEqual) \
  WINDLASS_GML_RELATION_SHORTCUTS(X, Equal) \
  WINDLASS_GML_RELATION_SHORTCUTS(X, GreaterEqual) \
  WINDLASS_GML_RELATION_SHORTCUTS(X, Greater) \
  WINDLASS_GML_UPDATE_SHORTCUTS(X, Self) \
  WINDLASS_GML_UPDATE_SHORTCUTS(X, Other) \
  WINDLASS_GML_UPDATE_SHORTCUTS(X, Global) \
  WINDLASS_GML_UPDATE_SHORTCUTS(X, Member) \
  WINDLASS_GML_VARIABLE_SHORTCUTS(X, SelfBuiltin) \
  WINDLASS_GML_VARIABLE_SHORTCUTS(X, OtherBuiltin) \
  WINDLASS_GML_VARIABLE_SHORTCUTS(X, MemberBuiltin) \
  WINDLASS_GML_ELEMENT_SHORTCUTS(X, Local) \
  WINDLASS_GML_ELEMENT_SHORTCUTS(X, Self) \
  WINDLASS_GML_ELEMENT_SHORTCUTS(X, Global) \
  X(Loop, AddK, IfLess, None, None) X(Loop, AddK, IfLessK, None, None) \
  X(Loop, AddK, IfLessEqual, None, None) X(Loop, AddK, IfLessEqualK, None, None) \
  X(Loop, SubtractK, IfTrue, None, None) X(Loop, SubtractK, IfGreaterEqualK, None, None) \
  X(Text, LoadConstant, IfEqual, None, None) X(Text, LoadConstant, UnlessEqual, None, None) \
  X(Pair, Move, Move, None, None) X(Pair, Move, CallBuiltin, None, None) \
  X(Pair, GetSelf, CallBuiltin, None, None) X(Pair, Move, Call, None, None)
// clang-format on

/// What the lowering knows about a step.
struct StepFacts {
  /// Once the step has read them, nothing needs this register or those below it.
  std::int32_t spent_from = 0;
  bool begins_block = false;
};

/// Sets what each step dispatches on.
void choose_shortcuts(Routine& routine, std::span<StepFacts> facts);

constexpr bool is_arithmetic(Op op) { return is_between(op, Op::Add, Op::ModuloK); }
constexpr bool is_relation(Op op) { return is_between(op, Op::IfLess, Op::UnlessGreaterK); }
constexpr bool is_access(Op op) { return is_between(op, Op::GetLocal, Op::SetMemberBuiltin); }
constexpr bool is_builtin_access(Op op) { return is_access(op) && op >= Op::GetSelfBuiltin; }

/// Of arithmetic or of a jump on a relation.
constexpr bool takes_constant(Op op) {
  return distance_from(is_arithmetic(op) ? Op::Add : Op::IfLess, op) % 2 != 0;
}

constexpr Scope scope_of(Op access) {
  if (is_builtin_access(access)) {
    return access < Op::GetOtherBuiltin    ? Scope::Self
           : access < Op::GetMemberBuiltin ? Scope::Other
                                           : Scope::Member;
  }
  return static_cast<Scope>(distance_from(Op::GetLocal, access) / 4);
}

constexpr Use use_of(Op access) {
  return static_cast<Use>(distance_from(Op::GetLocal, access) %
                          (is_builtin_access(access) ? 2 : 4));
}

}  // namespace windlass::vm::gml
