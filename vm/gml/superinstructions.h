#pragma once

#include <span>

#include "vm/gml/routine.h"

// Superinstructions: specialised handlers that the threaded loop runs in place of one to three
// register instructions, mostly for operands that are plain numbers.
//
// They are an overlay on a routine and never replace its code. Every instruction keeps its `op` and
// its operands; choose_superinstructions only sets the two fields that the threaded loop dispatches
// on. So a jump may land in the middle of a superinstruction, and the loop that a debugger watches,
// which dispatches on `op`, gives the same results without them.
//
// The threaded loop keeps one double, the accumulator, in a register of the processor. A
// superinstruction may leave its result there (its Output) for the next one to take (its Input).
// That saves the store, the load and the type check between the operators of an expression. After a
// handler with an Output the loop dispatches on the next instruction's `dispatch_with_result`, and
// after any other on its `dispatch`.
//
// A handler first checks its guards: that operands are reals, that a variable exists, that an index
// is in range. If one fails it returns false with nothing changed. The loop then spills the
// accumulator, if that was an Input, and runs the instruction's ordinary handler. An instruction
// whose guards keep failing, say because its variable holds a member of an enum, loses its
// superinstruction for good.
//
// To add one:
// 1. Add a row to WINDLASS_GML_SUPERINSTRUCTIONS below. It makes the label, the dispatch number and
//    the template instance. For another combination of an existing Form, that is often all.
// 2. In superinstruction_handlers.h, make sure that `attempt` handles the operation.
// 3. In superinstructions.cpp, make sure that `reads_of` knows the operation's operands. For a new
//    Form, also recognise its pattern in `choose_dispatch`.
// 4. Add a case to tests/gml/modern/superinstructions.gml, with operands that pass the guards and
//    with some that fail them. Every test script runs in both loops, which must agree.
// Each row makes the loop larger, so keep one only if the benchmarks of docs/performance.md gain.
namespace windlass::vm::gml {

/// The pattern of instructions that a superinstruction covers. `then` is the second one's
/// operation.
enum class Form : std::uint8_t {
  /// One instruction, with an operand or its result in the accumulator.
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
  /// Any two instructions that pass a call its arguments, or the last of them and the call.
  Pair,
  /// All the comparisons in a row of one register with constants, as a `switch` on a number has.
  Cases,
  /// The same by a look-up: see case_tables.h.
  CaseTable,
};

/// Which operand is in the accumulator. First is the left one, the condition, the argument or the
/// value that is stored. Second is the right one or the index.
enum class Input : std::uint8_t { None, First, Second };

/// Where a result goes. Passed is to the accumulator alone, which is right only if the next
/// instruction takes it and nothing else reads it. Stored is to the result's register as well.
enum class Output : std::uint8_t { None, Passed, Stored };

// A row for each superinstruction: X(form, operation, then, input, output). `then` is Halt for a
// Single. For example X(Single, AddK, Halt, First, Passed) is `accumulator += constant`.
// clang-format off
#define WINDLASS_GML_PRODUCE(X, op, input) \
  X(Single, op, Halt, input, Passed) X(Single, op, Halt, input, Stored)
#define WINDLASS_GML_CONSUME(X, op, input) X(Single, op, Halt, input, None)

#define WINDLASS_GML_UNARY_ROWS(X, op) \
  WINDLASS_GML_PRODUCE(X, op, None) WINDLASS_GML_PRODUCE(X, op, First)

#define WINDLASS_GML_ARITHMETIC_ROWS(X, name) \
  WINDLASS_GML_UNARY_ROWS(X, name) WINDLASS_GML_PRODUCE(X, name, Second) \
  WINDLASS_GML_UNARY_ROWS(X, name##K)

#define WINDLASS_GML_PRODUCT_SUM_ROWS(X, form, op, then) \
  X(form, op, then, None, Passed) X(form, op, then, None, Stored) \
  X(form, op, then, First, Passed) X(form, op, then, First, Stored)

#define WINDLASS_GML_PRODUCT_ROWS(X, op) \
  WINDLASS_GML_PRODUCT_SUM_ROWS(X, LeftProduct, op, Add) \
  WINDLASS_GML_PRODUCT_SUM_ROWS(X, LeftProduct, op, AddK) \
  WINDLASS_GML_PRODUCT_SUM_ROWS(X, LeftProduct, op, Subtract) \
  WINDLASS_GML_PRODUCT_SUM_ROWS(X, RightProduct, op, Add) \
  WINDLASS_GML_PRODUCT_SUM_ROWS(X, RightProduct, op, Subtract)

#define WINDLASS_GML_TEST_ROWS(X, op) \
  WINDLASS_GML_CONSUME(X, op, First) WINDLASS_GML_CONSUME(X, op, Second) \
  WINDLASS_GML_CONSUME(X, op##K, First)

#define WINDLASS_GML_RELATION_ROWS(X, name) \
  WINDLASS_GML_TEST_ROWS(X, If##name) WINDLASS_GML_TEST_ROWS(X, Unless##name)

#define WINDLASS_GML_VARIABLE_ROWS(X, name) \
  X(Single, Get##name, Halt, None, Passed) WINDLASS_GML_CONSUME(X, Set##name, First)

#define WINDLASS_GML_ELEMENT_ROWS(X, name) \
  WINDLASS_GML_VARIABLE_ROWS(X, name##Element) \
  X(Single, Get##name##Element, Halt, Second, Passed) \
  WINDLASS_GML_CONSUME(X, Set##name##Element, Second)

#define WINDLASS_GML_UPDATE_ROWS(X, name) \
  WINDLASS_GML_VARIABLE_ROWS(X, name) \
  X(Update, Get##name, Add, None, None) X(Update, Get##name, Subtract, None, None) \
  X(Update, Get##name, Add, Second, None) X(Update, Get##name, Subtract, Second, None) \
  X(Update, Get##name, AddK, None, None) X(Update, Get##name, SubtractK, None, None)

#define WINDLASS_GML_PASS(X, op, input) X(Single, op, Halt, input, Passed)

#define WINDLASS_GML_FAST_CALL_ROWS(X) \
  WINDLASS_GML_PASS(X, ListGet, None) WINDLASS_GML_PASS(X, ListGet, Second) \
  WINDLASS_GML_PASS(X, GridGet, None) WINDLASS_GML_PASS(X, GridGet, Second) \
  WINDLASS_GML_PASS(X, MapGet, None) WINDLASS_GML_PASS(X, StructGet, None) \
  WINDLASS_GML_PASS(X, MapExists, None) WINDLASS_GML_PASS(X, StructExists, None) \
  WINDLASS_GML_PASS(X, HasKind, None) WINDLASS_GML_PASS(X, StaticsReady, None) \
  WINDLASS_GML_PASS(X, ListSize, None) WINDLASS_GML_PASS(X, StringLength, None) \
  WINDLASS_GML_PASS(X, StringOrdAt, None) WINDLASS_GML_PASS(X, Ord, None) \
  WINDLASS_GML_UNARY_ROWS(X, Floor) WINDLASS_GML_UNARY_ROWS(X, Abs) \
  WINDLASS_GML_UNARY_ROWS(X, Sign) \
  WINDLASS_GML_UNARY_ROWS(X, Min) WINDLASS_GML_PRODUCE(X, Min, Second) \
  WINDLASS_GML_UNARY_ROWS(X, Max) WINDLASS_GML_PRODUCE(X, Max, Second) \
  WINDLASS_GML_UNARY_ROWS(X, Clamp) WINDLASS_GML_PRODUCE(X, Clamp, Second) \
  WINDLASS_GML_UNARY_ROWS(X, Lerp) \
  WINDLASS_GML_CONSUME(X, ListSet, First) WINDLASS_GML_CONSUME(X, ListAdd, First) \
  WINDLASS_GML_CONSUME(X, GridSet, First) WINDLASS_GML_CONSUME(X, MapSet, First) \
  WINDLASS_GML_CONSUME(X, ArrayPush, First)

#define WINDLASS_GML_SUPERINSTRUCTIONS(X) \
  WINDLASS_GML_FAST_CALL_ROWS(X) \
  X(Single, LoadNumber, Halt, None, Passed) \
  WINDLASS_GML_PRODUCE(X, ArrayLength, None) \
  WINDLASS_GML_UNARY_ROWS(X, Negate) \
  WINDLASS_GML_UNARY_ROWS(X, CheckIndex) \
  WINDLASS_GML_UNARY_ROWS(X, CallMath) \
  WINDLASS_GML_UNARY_ROWS(X, CallHostMath) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Add) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Subtract) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Multiply) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Divide) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Quotient) \
  WINDLASS_GML_ARITHMETIC_ROWS(X, Modulo) \
  WINDLASS_GML_PRODUCT_ROWS(X, Multiply) WINDLASS_GML_PRODUCT_ROWS(X, MultiplyK) \
  WINDLASS_GML_CONSUME(X, IfTrue, First) WINDLASS_GML_CONSUME(X, IfFalse, First) \
  WINDLASS_GML_RELATION_ROWS(X, Less) \
  WINDLASS_GML_RELATION_ROWS(X, LessEqual) \
  WINDLASS_GML_RELATION_ROWS(X, Equal) \
  WINDLASS_GML_RELATION_ROWS(X, GreaterEqual) \
  WINDLASS_GML_RELATION_ROWS(X, Greater) \
  WINDLASS_GML_UPDATE_ROWS(X, Self) \
  WINDLASS_GML_UPDATE_ROWS(X, Other) \
  WINDLASS_GML_UPDATE_ROWS(X, Global) \
  WINDLASS_GML_UPDATE_ROWS(X, Member) \
  WINDLASS_GML_VARIABLE_ROWS(X, SelfBuiltin) \
  WINDLASS_GML_VARIABLE_ROWS(X, OtherBuiltin) \
  WINDLASS_GML_VARIABLE_ROWS(X, MemberBuiltin) \
  WINDLASS_GML_ELEMENT_ROWS(X, Local) \
  WINDLASS_GML_ELEMENT_ROWS(X, Self) \
  WINDLASS_GML_ELEMENT_ROWS(X, Global) \
  X(Loop, AddK, IfLess, None, None) X(Loop, AddK, IfLessK, None, None) \
  X(Loop, AddK, IfLessEqual, None, None) X(Loop, AddK, IfLessEqualK, None, None) \
  X(Loop, SubtractK, IfTrue, None, None) X(Loop, SubtractK, IfGreaterEqualK, None, None) \
  X(Text, LoadConstant, IfEqual, None, None) X(Text, LoadConstant, UnlessEqual, None, None) \
  X(Cases, IfEqualK, IfEqualK, None, None) X(CaseTable, IfEqualK, IfEqualK, None, None) \
  X(Pair, Move, Move, None, None) X(Pair, Move, CallBuiltin, None, None) \
  X(Pair, GetSelf, CallBuiltin, None, None) X(Pair, Move, Call, None, None) \
  X(Pair, Move, CallMember, None, None)
// clang-format on

/// What the lowering knows about an instruction.
struct InstructionFacts {
  /// Liveness: this register and those below it are dead once the instruction has read them.
  std::int32_t spent_from = 0;
  bool begins_block = false;
};

/// Sets each instruction's `dispatch` and `dispatch_with_result`. `facts` has an entry for each.
void choose_superinstructions(Routine& routine, std::span<InstructionFacts> facts);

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
