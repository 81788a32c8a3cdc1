#pragma once

#include <cstdint>

#include "vm/core/symbols.h"
#include "vm/core/value.h"

// The register form that bytecode is lowered to.
//
// A register is named by its distance in bytes from the frame's base. Arguments lie at the base and
// above it, locals just below, and the bytecode's stack grows down from those. So the arguments
// that a caller has pushed, the first on top, are already where the callee wants them.
namespace windlass::vm {
struct BuiltinFunction;
struct BuiltinVariable;
struct Function;
}  // namespace windlass::vm

namespace windlass::vm::gml {

// Each operation: X(name, handler in operations.h). Unless it says otherwise an instruction reads
// `b` and `c` and writes `a`; a name ending in K takes its constant in place of `c`; a jump goes
// `c` bytes.
// clang-format off
#define WINDLASS_GML_ARITHMETIC(X, name) \
  X(name, arithmetic<Arithmetic::name, false>) \
  X(name##K, arithmetic<Arithmetic::name, true>)

// A shift masks its distance with `count`, unless that is 0.
#define WINDLASS_GML_BITWISE(X, name) \
  X(name, bitwise<Bitwise::name, false>) \
  X(name##K, bitwise<Bitwise::name, true>)

// These compare `a` with `b`, or with the constant.
#define WINDLASS_GML_RELATION(X, name) \
  X(If##name, jump_on<Relation::name, true, false>) \
  X(If##name##K, jump_on<Relation::name, true, true>) \
  X(Unless##name, jump_on<Relation::name, false, false>) \
  X(Unless##name##K, jump_on<Relation::name, false, true>)

// `a` is the value that is read or written, `b` the local or the target, and `c` the index. Where
// `count` is set, as also in a Move, nothing reads the value again, so its reference is handed on.
#define WINDLASS_GML_SCOPE(X, name) \
  X(Get##name, get<Scope::name>) \
  X(Set##name, set<Scope::name>) \
  X(Get##name##Element, get_element<Scope::name>) \
  X(Set##name##Element, set_element<Scope::name>)

// Common built-ins as instructions: see fast_calls.h. The arguments are `b`, `c` and `d`.
#define WINDLASS_GML_FAST_CALLS(X) \
  /* These give a value that is stored somewhere. */ \
  X(ListGet, fetch<Op::ListGet>) \
  X(GridGet, fetch<Op::GridGet>) \
  X(MapGet, fetch<Op::MapGet>) \
  X(ArrayGet, fetch<Op::ArrayGet>) \
  X(StructGet, fetch<Op::StructGet>) \
  X(StringCharAt, fetch<Op::StringCharAt>) \
  /* These give true or false, as a value of the Kind in `count`. */ \
  X(MapExists, ask<Op::MapExists>) \
  X(StructExists, ask<Op::StructExists>) \
  X(HasKind, ask<Op::HasKind>)            /* the Kind in `d` */ \
  /* These give a real. */ \
  X(ListSize, measure<Op::ListSize>) \
  X(GridWidth, measure<Op::GridWidth>) \
  X(GridHeight, measure<Op::GridHeight>) \
  X(StringLength, measure<Op::StringLength>) \
  X(StringOrdAt, measure<Op::StringOrdAt>) \
  X(Ord, measure<Op::Ord>) \
  X(Floor, measure<Op::Floor>) \
  X(Abs, measure<Op::Abs>) \
  X(Sign, measure<Op::Sign>) \
  X(Min, measure<Op::Min>) \
  X(Max, measure<Op::Max>) \
  X(Clamp, measure<Op::Clamp>) \
  X(Lerp, measure<Op::Lerp>) \
  /* These store their last argument, which is `a`, and give nothing. `count` is as in a Move. */ \
  X(ListSet, store<Op::ListSet>) \
  X(ListAdd, store<Op::ListAdd>) \
  X(GridSet, store<Op::GridSet>) \
  X(MapSet, store<Op::MapSet>) \
  X(ArraySet, store<Op::ArraySet>) \
  X(ArrayPush, store<Op::ArrayPush>) \
  X(StructSet, store<Op::StructSet>)

#define WINDLASS_GML_OPERATIONS(X) \
  X(Move, move) \
  X(LoadNumber, load_number) \
  X(LoadConstant, load_constant) \
  X(LoadScope, load_scope)                /* the Scope in `count`, as a value */ \
  X(LoadArgumentCount, load_argument_count) /* at least the `count` that are declared */ \
  X(CheckArgument, check_argument)        /* that `argument[count]` was passed */ \
  X(MakeReference, out_of_line<make_reference>) /* types `a` by the ReferenceKind `integer` */ \
  X(BitwiseAssign, out_of_line<assign_bitwise>) /* as `b |= c`, by the Bitwise in `count` */ \
  X(Rotate, out_of_line<rotate>)          /* of `count` registers from `a`, `b` go to the end */ \
  X(Convert, convert)                     /* by the Conversion in `count` */ \
  X(CheckIndex, check_index) \
  X(IsNullish, is_nullish) \
  X(Negate, negate) \
  X(Compare, compare)                     /* by the Test in `count` */ \
  WINDLASS_GML_ARITHMETIC(X, Add) \
  WINDLASS_GML_ARITHMETIC(X, Subtract) \
  WINDLASS_GML_ARITHMETIC(X, Multiply) \
  WINDLASS_GML_ARITHMETIC(X, Divide) \
  WINDLASS_GML_ARITHMETIC(X, Quotient) \
  WINDLASS_GML_ARITHMETIC(X, Modulo) \
  WINDLASS_GML_BITWISE(X, And) \
  WINDLASS_GML_BITWISE(X, Or) \
  WINDLASS_GML_BITWISE(X, Xor) \
  WINDLASS_GML_BITWISE(X, ShiftLeft) \
  WINDLASS_GML_BITWISE(X, ShiftRight) \
  X(Jump, jump) \
  X(IfTrue, jump_on_truth<true>)          /* of `a` */ \
  X(IfFalse, jump_on_truth<false>) \
  WINDLASS_GML_RELATION(X, Less) \
  WINDLASS_GML_RELATION(X, LessEqual) \
  WINDLASS_GML_RELATION(X, Equal) \
  WINDLASS_GML_RELATION(X, GreaterEqual) \
  WINDLASS_GML_RELATION(X, Greater) \
  WINDLASS_GML_SCOPE(X, Local) \
  WINDLASS_GML_SCOPE(X, Self) \
  WINDLASS_GML_SCOPE(X, Other) \
  WINDLASS_GML_SCOPE(X, Global) \
  WINDLASS_GML_SCOPE(X, Static) \
  WINDLASS_GML_SCOPE(X, Member) \
  X(GetSelfBuiltin, get_builtin<Scope::Self>) \
  X(SetSelfBuiltin, set_builtin<Scope::Self>) \
  X(GetOtherBuiltin, get_builtin<Scope::Other>) \
  X(SetOtherBuiltin, set_builtin<Scope::Other>) \
  X(GetMemberBuiltin, get_builtin<Scope::Member>) \
  X(SetMemberBuiltin, set_builtin<Scope::Member>) \
  X(OpenElement, open_element)            /* `a[i]` on the way to `a[i][j] = v`, in any scope */ \
  X(Access, out_of_line<access_variable>) /* whatever its site says */ \
  X(SetArrayOwner, change_array_owner) \
  /* The `count` arguments of a call begin at `c`. */ \
  X(Call, call) \
  X(CallBuiltin, call_builtin) \
  X(CallValue, call_value<false>)         /* `b`, in the caller's scope */ \
  X(CallValueOn, call_value<true>)        /* `b`, in the scope of the register `integer` */ \
  X(Execute, execute)                     /* `b`, as script_execute does */ \
  X(CallMember, call_member)              /* a variable of the target `b` */ \
  X(New, construct)                       /* `function`, or if that is null `b` */ \
  X(NewArray, out_of_line<new_array>) \
  /* Built-ins whose one argument is `b`, for which there are superinstructions. */ \
  X(CallMath, out_of_line<call_unary>)    /* its body is a double(double) */ \
  X(CallHostMath, out_of_line<call_unary>) /* a double(Host&, double) */ \
  X(ArrayLength, out_of_line<call_unary>) \
  WINDLASS_GML_FAST_CALLS(X) \
  X(NewStruct, out_of_line<new_struct>) \
  X(Return, return_register)              /* `b` */ \
  X(ReturnConstant, return_constant) \
  X(StaticsReady, statics_ready) \
  X(MarkStaticsReady, out_of_line<mark_statics_ready>) \
  X(RejectCall, out_of_line<reject_constructor_call>) /* of `function` without `new` */ \
  X(AdoptStatics, take_statics) \
  X(InheritStatics, out_of_line<inherit_statics>) /* from the function `b` */ \
  X(WithBegin, with_begin)                /* over the target `b`; jumps if there is nobody */ \
  X(WithNext, with_next)                  /* jumps if there is another */ \
  X(WithEnd, out_of_line<end_with>) \
  X(TryBegin, out_of_line<begin_try>)     /* catches into `a` if `count`; else only has a finally */ \
  X(TryEnd, out_of_line<end_try>) \
  X(FinallyEnd, out_of_line<end_finally>) \
  X(Throw, out_of_line<throw_value>)
// clang-format on

enum class Op : std::uint8_t {
#define WINDLASS_GML_NAME(name, ...) name,
  WINDLASS_GML_OPERATIONS(WINDLASS_GML_NAME)
#undef WINDLASS_GML_NAME
  /// Leaves the loop. It is in no routine.
  Halt,
};

// The operations above come in the order of these.
enum class Arithmetic : std::uint8_t { Add, Subtract, Multiply, Divide, Quotient, Modulo };
enum class Bitwise : std::uint8_t { And, Or, Xor, ShiftLeft, ShiftRight };
enum class Relation : std::uint8_t { Less, LessEqual, Equal, GreaterEqual, Greater };
/// Member is a variable of a target: a struct, an instance, an id, an object or a keyword's number.
/// Argument is `argument[i]`.
enum class Scope : std::uint8_t { Local, Self, Other, Global, Static, Member, Argument };
/// Open makes sure that an element is an array which may be written, and reads it.
enum class Use : std::uint8_t { Get, Set, GetElement, SetElement, OpenElement };

enum class Conversion : std::uint8_t { None, Int32, Int64, Real, Bool, NotBool };

/// The `count` of an arithmetic instruction.
enum OperandFlags : std::uint16_t {
  /// The bytecode types this operand as an integer, so that with an int64 the result is one too.
  LeftIsInteger = 1,
  RightIsInteger = 2,
  RightIsConstant = 4,
  /// The constant was written on the left.
  Swapped = 8,
  /// Nothing reads `b` after this instruction, so its string may be taken over.
  LeftIsSpent = 16,
};

/// The `count` of a Compare instruction.
struct Test {
  Relation relation : 7;
  bool negated : 1;
  bool with_constant;
};

/// A use of a variable, as its slow path needs to know it.
struct VariableSite {
  Scope scope = Scope::Self;
  Use use = Use::Get;
  /// The array is the result of an expression, so there is no variable to copy it into.
  bool is_temporary = false;
  /// The compiler took the name for GameMaker's own.
  bool is_marked_builtin = false;
  Symbol name = Symbol::None;
  const BuiltinVariable* builtin = nullptr;
  /// Not zero if the built-in variable reads as a typed reference.
  ReferenceKind reference_kind{};
};

/// One instruction of a lowered routine. The list of operations above says what its fields mean.
struct RegisterInstruction {
  Op op = Op::Halt;
  std::uint16_t count = 0;
  /// What the threaded loop dispatches on: `op`, or a superinstruction (see superinstructions.h).
  /// It uses the second when the previous instruction has left its result in the accumulator.
  mutable std::uint16_t dispatch = static_cast<std::uint16_t>(Op::Halt);
  mutable std::uint16_t dispatch_with_result = static_cast<std::uint16_t>(Op::Halt);
  std::int32_t a = 0, b = 0, c = 0;
  Symbol name = Symbol::None;

  union {
    std::int64_t integer = 0;
    double number;
    const Value* constant;
    const VariableSite* site;
    Function* function;
    const BuiltinFunction* builtin;
  };

  /// A third operand. For a built-in variable it is the `float_offset`, if that serves.
  std::int32_t d = 0;
  /// The inline cache of an instruction that names a variable: see VariableTable::find.
  mutable std::uint16_t place = 0;
  /// How often the guards of its superinstruction have failed.
  mutable std::uint16_t misses = 0;
};

inline constexpr std::int32_t register_size = sizeof(Value);

inline const RegisterInstruction* instruction_at(const RegisterInstruction& from,
                                                 std::int32_t bytes) {
  return reinterpret_cast<const RegisterInstruction*>(reinterpret_cast<const char*>(&from) + bytes);
}

inline const RegisterInstruction* jump_target(const RegisterInstruction& instruction) {
  return instruction_at(instruction, instruction.c);
}

constexpr bool is_between(Op op, Op first, Op last) { return op >= first && op <= last; }

constexpr int distance_from(Op first, Op op) {
  return static_cast<int>(op) - static_cast<int>(first);
}

constexpr bool calls_builtin(Op op) {
  return op == Op::CallBuiltin || is_between(op, Op::CallMath, Op::StructSet);
}

/// The operation `distance` places after `first` in the list.
constexpr Op op_after(Op first, int distance) {
  return static_cast<Op>(static_cast<int>(first) + distance);
}

}  // namespace windlass::vm::gml
