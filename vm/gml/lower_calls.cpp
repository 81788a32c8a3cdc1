#include "formats/assets/kinds.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"
#include "vm/core/function.h"
#include "vm/core/host.h"
#include "vm/core/reference.h"
#include "vm/gml/fast_calls.h"
#include "vm/gml/lowering.h"

namespace windlass::vm::gml {
namespace {

/// Built-ins of one signature share their `invoke`, which so tells the signature.
template <typename Signature>
bool has_signature(const BuiltinFunction& builtin) {
  return builtin.binding.invoke == bind_function(static_cast<Signature*>(nullptr)).invoke;
}

std::optional<Op> unary_operation(const BuiltinFunction& builtin) {
  if (has_signature<double(double)>(builtin)) {
    return Op::CallMath;
  }
  if (has_signature<double(Host&, double)>(builtin)) {
    return Op::CallHostMath;
  }
  if (builtin.name == "array_length" || builtin.name == "array_length_1d") {
    return Op::ArrayLength;
  }
  return std::nullopt;
}

}  // namespace

const std::string& Lowering::function_name(const Instruction& instruction) const {
  if (!instruction.function.within(game_.functions)) {
    reject("an instruction names no function");
  }
  return game_.functions[instruction.function.index()].name;
}

void Lowering::push_function(Function& function, DataType type) {
  push_constant(function.index, type);
  top().function = &function;
}

void Lowering::lower_reference(const Instruction& instruction) {
  const auto operand = static_cast<std::int32_t>(instruction.integer);
  const std::optional<formats::Asset> asset =
      instruction.function ? std::nullopt : formats::decode_reference(operand, game_.version);
  Function* function = nullptr;
  if (instruction.function) {
    function = &host_.functions().named(function_name(instruction));
  } else if (asset && asset->kind == formats::AssetKind::Script) {
    function = host_.functions().of_script(ScriptId(asset->index));
  }
  if (function == nullptr) {
    return push_constant(asset ? reference(host_, *asset) : Value(operand & 0xFFFFFF),
                         DataType::Variable);
  }
  push_function(*function, DataType::Variable);
  if (function->origin == Function::Origin::Own) {
    top().constant = reference(host_, ReferenceKind::Script, function->index);
  }
}

/// Puts a call's arguments in their homes and takes them off the stack.
RegisterInstruction Lowering::pop_arguments(Op op, std::size_t count) {
  if (count > stack_.size()) {
    reject("a call takes {} arguments from a stack of {}", count, stack_.size());
  }
  const RegisterInstruction lowered{.op = op,
                                    .count = static_cast<std::uint16_t>(count),
                                    .c = home(stack_.size()) + register_size};
  // In the order in which they were pushed, for a copy reads its original's home.
  for (Operand& argument : std::span(stack_).last(count)) {
    settle(argument);
  }
  stack_.resize(stack_.size() - count);
  return lowered;
}

void Lowering::lower_call(const Instruction& instruction) {
  const std::string& name = function_name(instruction);
  const std::size_t count = static_cast<std::uint16_t>(instruction.low);
  if (const std::optional<Intrinsic> intrinsic = find_intrinsic(name)) {
    return lower_intrinsic(*intrinsic, count);
  }
  Function& function = host_.functions().named(name);
  const BuiltinFunction* builtin = function.builtin;
  if (builtin == nullptr || builtin->unavailable || count < builtin->binding.min_arguments ||
      count > builtin->binding.max_arguments) {
    if (function.is_constructor && !routine_.function->is_constructor) {
      emit({.op = Op::RejectCall}).function = &function;
    }
    emit_result(pop_arguments(Op::Call, count)).function = &function;
  } else if (function.result_kind != ReferenceKind::None) {
    emit_result(pop_arguments(Op::CallBuiltin, count)).builtin = builtin;
    emit({.op = Op::MakeReference, .a = top().offset}).integer =
        static_cast<std::int64_t>(function.result_kind);
  } else if (!lower_special_builtin(*builtin, count)) {
    emit_result(pop_arguments(Op::CallBuiltin, count)).builtin = builtin;
  }
}

bool Lowering::lower_fast_call(const BuiltinFunction& builtin, std::size_t count) {
  std::optional<RegisterInstruction> lowered = fast_call_for(builtin, count);
  const bool stores = lowered && is_fast_store(lowered->op);
  const bool is_statement = at_ + 1 < code_.size() && code_[at_ + 1].opcode == Opcode::Discard;
  if (!lowered || count > stack_.size() || (stores && !is_statement)) {
    return false;
  }
  // In the order in which they were pushed, which is from the last to the first.
  const std::size_t lowest_slot = stack_.size() - count;
  for (std::size_t i = 0; i < count; ++i) {
    (*lowered).*fast_call_field(lowered->op, static_cast<int>(count - 1 - i)) =
        in_register(stack_[lowest_slot + i]);
  }
  stack_.resize(lowest_slot);
  if (stores) {
    lowered->count = lowered->a == offset_of_slot(lowest_slot);
    emit(*lowered);
    push_constant({}, DataType::Variable);
  } else {
    emit_result(*lowered);
  }
  return true;
}

bool Lowering::lower_special_builtin(const BuiltinFunction& builtin, std::size_t count) {
  const std::string_view name = builtin.name;
  if (lower_fast_call(builtin, count)) {
    return true;
  }
  if (const std::optional<Op> op = count == 1 ? unary_operation(builtin) : std::nullopt) {
    emit_result({.op = *op, .b = in_register(pop())}).builtin = &builtin;
    return true;
  }
  if (name == "script_execute" && count > 0) {
    // As a call of the machine's own, it can recurse as deeply as any.
    const std::int32_t callee = in_register(pop());
    RegisterInstruction lowered = pop_arguments(Op::Execute, count - 1);
    lowered.b = callee;
    emit_result(lowered);
    return true;
  }
  if (name == "method" && count == 2 && stack_.size() >= 2) {
    // A struct literal needs no method: its body is constructed at once.
    const Function* body = stack_[stack_.size() - 2].function;
    if (body != nullptr && is_struct_literal(body->name) && top().is_constant()) {
      pop();
      return true;
    }
  }
  return false;
}

void Lowering::lower_intrinsic(Intrinsic intrinsic, std::size_t count) {
  const auto expect = [&](std::size_t wanted) {
    if (count != wanted) {
      reject("{} takes {} arguments, not {}", function_name(code_[at_]), wanted, count);
    }
  };
  switch (intrinsic) {
    case Intrinsic::This: expect(0); return push({.place = Operand::Place::Self});
    case Intrinsic::Other: expect(0); return push({.place = Operand::Place::Other});
    case Intrinsic::Global: expect(0); return push({.place = Operand::Place::Global});
    case Intrinsic::NullObject: expect(0); return push_constant({}, DataType::Variable);
    case Intrinsic::NewArray: emit_result(pop_arguments(Op::NewArray, count)); return;
    case Intrinsic::NewObject: return lower_new(count);
    case Intrinsic::SetStatic:
      expect(0);
      if (!is_struct_literal(routine_.function->name)) {
        emit({.op = Op::AdoptStatics});
      }
      break;
    case Intrinsic::CopyStatic:
      expect(1);
      emit({.op = Op::InheritStatics, .b = in_register(pop())});
      break;
    case Intrinsic::TryHook:
      expect(2);
      pop();
      pop();
      lower_try();
      break;
    case Intrinsic::TryUnhook:
      expect(0);
      emit({.op = Op::TryEnd});
      break;
    case Intrinsic::FinishCatch: expect(0); break;
    case Intrinsic::FinishFinally:
      expect(0);
      emit({.op = Op::FinallyEnd});
      break;
    case Intrinsic::Throw:
      expect(1);
      emit({.op = Op::Throw, .b = in_register(pop())});
      next_.reset();
      return;
  }
  // A result that nothing reads, and that the compiler may leave on the stack for good.
  push({.offset = home(stack_.size())});
}

void Lowering::lower_new(std::size_t count) {
  if (count == 0) {
    emit_result({.op = Op::NewStruct});
    return;
  }
  const Operand callee = pop();
  Function* known = callee.is_constant() ? callee.function : nullptr;
  // The slow path reports `new` of a plain function.
  if (known != nullptr && !known->is_constructor && !is_struct_literal(known->name)) {
    known = nullptr;
  }
  const std::int32_t source = known != nullptr ? 0 : in_register(callee);
  RegisterInstruction lowered = pop_arguments(Op::New, count - 1);
  lowered.b = source;
  lowered.function = known;
  emit_result(lowered);
}

void Lowering::lower_call_value(std::size_t count) {
  const std::int32_t callee = in_register(pop());
  const Operand self = pop();
  const bool keeps_self = self.place == Operand::Place::Self;
  const std::int32_t scope = keeps_self ? 0 : in_register(self);
  RegisterInstruction lowered = pop_arguments(keeps_self ? Op::CallValue : Op::CallValueOn, count);
  lowered.b = callee;
  lowered.integer = scope;
  emit_result(lowered);
}

/// `a.f(x)` swaps `a` over the arguments, copies it, reads `f` and calls that. This does all four
/// with nothing moved.
bool Lowering::lower_method_call(const Instruction& swap) {
  const std::size_t count = swap.low & 0xFF;
  if (swap.type1 != DataType::Variable || (swap.low >> 11 & 0x0F) != 1 || stack_.size() <= count ||
      at_ + 3 >= code_.size() || blocks_.upper_bound(at_) != blocks_.upper_bound(at_ + 3)) {
    return false;
  }
  const Instruction& copy = code_[at_ + 1];
  const Instruction& read = code_[at_ + 2];
  const Instruction& call = code_[at_ + 3];
  if (copy.opcode != Opcode::Dup || copy.low != 0 || read.opcode != Opcode::Push ||
      read.type1 != DataType::Variable || read.access != formats::Access::Plain ||
      read.instance_type() != formats::InstanceType::StackTop || call.opcode != Opcode::CallValue ||
      static_cast<std::size_t>(call.low) != count) {
    return false;
  }
  at_ += 3;
  next_ = at_ + 1;
  const VariableSite site = site_of(read, Scope::Member, Use::Get);
  RegisterInstruction lowered = pop_arguments(Op::CallMember, count);
  lowered.b = in_register(pop());
  lowered.name = site.name;
  lowered.site = &routine_.sites.emplace_back(site);
  emit_result(lowered);
  return true;
}

}  // namespace windlass::vm::gml
