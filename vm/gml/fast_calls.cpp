#include "vm/gml/fast_calls.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "vm/core/checked_builtin.h"
#include "vm/gml/machine.h"

namespace windlass::vm::gml {
namespace {

struct FastCall {
  std::string_view name;
  Op op;
  /// What HasKind asks for.
  Kind kind = Kind::Real;
};

// A store is only used where its result is not, so built-ins that differ in that alone share one.
constexpr FastCall fast_calls[] = {
    {"ds_list_find_value", Op::ListGet},
    {"ds_list_size", Op::ListSize},
    {"ds_list_add", Op::ListAdd},
    {"ds_list_replace", Op::ListSet},
    {"ds_list_set", Op::ListSet},
    {"ds_list_set_post", Op::ListSet},
    {"ds_grid_get", Op::GridGet},
    {"ds_grid_width", Op::GridWidth},
    {"ds_grid_height", Op::GridHeight},
    {"ds_grid_set", Op::GridSet},
    {"ds_grid_set_post", Op::GridSet},
    {"ds_map_find_value", Op::MapGet},
    {"ds_map_exists", Op::MapExists},
    {"ds_map_replace", Op::MapSet},
    {"ds_map_set", Op::MapSet},
    {"ds_map_set_post", Op::MapSet},
    {"array_get", Op::ArrayGet},
    {"array_push", Op::ArrayPush},
    {"array_set", Op::ArraySet},
    {"array_set_post", Op::ArraySet},
    {"struct_get", Op::StructGet},
    {"struct_exists", Op::StructExists},
    {"struct_set", Op::StructSet},
    {"variable_struct_get", Op::StructGet},
    {"variable_struct_exists", Op::StructExists},
    {"variable_struct_set", Op::StructSet},
    {"variable_struct_set_post", Op::StructSet},
    {"string_char_at", Op::StringCharAt},
    {"string_length", Op::StringLength},
    {"string_ord_at", Op::StringOrdAt},
    {"ord", Op::Ord},
    {"is_array", Op::HasKind, Kind::Array},
    {"is_real", Op::HasKind, Kind::Real},
    {"is_string", Op::HasKind, Kind::String},
    {"is_undefined", Op::HasKind, Kind::Undefined},
    {"floor", Op::Floor},
    {"abs", Op::Abs},
    {"sign", Op::Sign},
    {"min", Op::Min},
    {"max", Op::Max},
    {"clamp", Op::Clamp},
    {"lerp", Op::Lerp},
};

/// A letter for each argument that the fast path accepts: n is a number, s a string, c an array or
/// a struct, and * anything.
constexpr std::string_view parameters_of(Op op) {
  switch (op) {
    case Op::ListGet:
    case Op::Min:
    case Op::Max: return "nn";
    case Op::GridGet:
    case Op::Clamp:
    case Op::Lerp: return "nnn";
    case Op::MapGet:
    case Op::MapExists:
    case Op::ListAdd: return "n*";
    case Op::ArrayGet: return "cn";
    case Op::StructGet:
    case Op::StructExists: return "cs";
    case Op::StringCharAt:
    case Op::StringOrdAt: return "sn";
    case Op::HasKind: return "*";
    case Op::StringLength:
    case Op::Ord: return "s";
    case Op::ListSet: return "nn*";
    case Op::GridSet: return "nnn*";
    case Op::MapSet: return "n**";
    case Op::ArraySet: return "cn*";
    case Op::ArrayPush: return "c*";
    case Op::StructSet: return "cs*";
    default: return "n";
  }
}

/// Whether the game's release treats some call otherwise than the fast path would.
bool needs_checks(const CheckedBuiltin& checks, Op op) {
  const std::string_view parameters = parameters_of(op);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const auto refuses = [&](char letter, Kind kind) {
      return (parameters[i] == letter || parameters[i] == '*') && checks.may_refuse(i, kind);
    };
    if (refuses('n', Kind::Real) || refuses('s', Kind::String) || refuses('*', Kind::Undefined)) {
      return true;
    }
  }
  return checks.has_fixed_result() && !is_fast_store(op);
}

}  // namespace

int fast_call_arguments(Op op) { return static_cast<int>(parameters_of(op).size()); }

std::int32_t RegisterInstruction::*fast_call_field(Op op, int position) {
  if (is_fast_store(op) && position + 1 == fast_call_arguments(op)) {
    return &RegisterInstruction::a;
  }
  constexpr std::array fields{&RegisterInstruction::b, &RegisterInstruction::c,
                              &RegisterInstruction::d};
  return fields[position];
}

std::optional<RegisterInstruction> fast_call_for(const BuiltinFunction& builtin,
                                                 std::size_t count) {
  const FastCall* call = std::ranges::find(fast_calls, builtin.name, &FastCall::name);
  const CheckedBuiltin* checks = CheckedBuiltin::behind(builtin);
  if (call == std::end(fast_calls) || count != parameters_of(call->op).size() ||
      (checks != nullptr && needs_checks(*checks, call->op))) {
    return std::nullopt;
  }
  RegisterInstruction instruction{.op = call->op, .d = static_cast<std::int32_t>(call->kind)};
  instruction.builtin = &builtin;
  if (is_fast_question(call->op)) {
    const bool gives_real = checks != nullptr && checks->gives_real_for_bool();
    instruction.count = static_cast<std::uint16_t>(gives_real ? Kind::Real : Kind::Bool);
  }
  return instruction;
}

void call_in_full(Frame& frame, const RegisterInstruction& instruction) {
  std::array<Value, 4> arguments;
  const int count = fast_call_arguments(instruction.op);
  for (int i = count - 1; i >= 0; --i) {
    arguments[i] = frame.read(fast_call_operand(instruction, i));
  }
  Context context{frame.machine.host, frame.self, frame.other};
  Value result = instruction.builtin->call(context, std::span(arguments).first(count));
  if (!is_fast_store(instruction.op)) {
    RawValue::move(frame[instruction.a], std::move(result));
  } else if (instruction.count != 0) {
    RawValue::drop(frame[instruction.a]);
  }
}

}  // namespace windlass::vm::gml
