#include <algorithm>

#include "vm/core/limits.h"
#include "vm/gml/lowering.h"

namespace windlass::vm::gml {
namespace {

/// On the original machine's stack, in whose bytes `dup` counts.
std::size_t stack_bytes(DataType type) {
  switch (type) {
    case DataType::Variable: return 16;
    case DataType::Double:
    case DataType::Int64: return 8;
    default: return 4;
  }
}

}  // namespace

std::optional<formats::InstanceType> Operand::keyword() const {
  constexpr auto lowest = static_cast<double>(formats::InstanceType::Static);
  if (is_real_constant() && type == DataType::Int32 && constant.as_double() < 0 &&
      constant.as_double() >= lowest) {
    return static_cast<formats::InstanceType>(constant.to_int32());
  }
  return std::nullopt;
}

std::int32_t Lowering::offset_of_slot(std::size_t slot) const {
  return -register_size * static_cast<std::int32_t>(routine_.local_count + slot + 1);
}

/// Also makes the frame large enough.
std::int32_t Lowering::home(std::size_t slot) {
  const std::size_t number = routine_.local_count + slot + 1;
  if (number > limits::stack_values / 2) {
    reject("the stack grows too deep");
  }
  routine_.size = std::max(routine_.size, static_cast<std::uint32_t>(number));
  return offset_of_slot(slot);
}

bool Lowering::is_at_home(const Operand& operand) const {
  return operand.place == Operand::Place::Register &&
         operand.offset == offset_of_slot(operand.slot);
}

void Lowering::push(Operand operand) {
  if (stack_.size() > limits::stack_values / 2) {
    reject("the stack grows too deep");
  }
  operand.slot = stack_.size();
  stack_.push_back(std::move(operand));
}

void Lowering::push_constant(Value value, DataType type) {
  push({.place = Operand::Place::Constant, .type = type, .constant = std::move(value)});
}

Operand& Lowering::top() {
  if (stack_.empty()) {
    reject("an instruction takes a value from an empty stack");
  }
  return stack_.back();
}

Operand Lowering::pop() {
  Operand operand = std::move(top());
  stack_.pop_back();
  return operand;
}

RegisterInstruction& Lowering::emit(RegisterInstruction lowered) {
  const std::uint32_t offset = code_.empty() ? 0 : code_[std::min(at_, code_.size() - 1)].offset;
  routine_.origins.push_back({unaccounted_.value_or(UINT32_MAX), offset});
  facts_.push_back({.spent_from = offset_of_slot(stack_.size())});
  unaccounted_.reset();
  result_mark_.reset();
  return routine_.steps.emplace_back(lowered);
}

/// For a register instruction that writes `a` as its last act, and pushes that.
RegisterInstruction& Lowering::emit_result(RegisterInstruction lowered, DataType type) {
  lowered.a = home(stack_.size());
  RegisterInstruction& emitted = emit(lowered);
  push({.type = type, .is_boolean = type == DataType::Bool, .offset = lowered.a});
  result_mark_ = routine_.steps.size();
  return emitted;
}

bool Lowering::is_last_result(const Operand& operand) const {
  return result_mark_ == routine_.steps.size() && operand.pending == Conversion::None &&
         is_at_home(operand) && routine_.steps.back().a == operand.offset;
}

RegisterInstruction Lowering::take_last_emitted() {
  const RegisterInstruction lowered = routine_.steps.back();
  if (routine_.origins.back().first_offset != UINT32_MAX) {
    unaccounted_ = routine_.origins.back().first_offset;
  }
  routine_.steps.pop_back();
  routine_.origins.pop_back();
  facts_.pop_back();
  result_mark_.reset();
  return lowered;
}

void Lowering::move_to(const Operand& operand, std::int32_t offset) {
  std::int32_t source = offset;
  const auto load_scope = [&](Scope scope) {
    emit({.op = Op::LoadScope, .count = static_cast<std::uint16_t>(scope), .a = offset});
  };
  switch (operand.place) {
    case Operand::Place::Register: source = operand.offset; break;
    case Operand::Place::Self: load_scope(Scope::Self); break;
    case Operand::Place::Other: load_scope(Scope::Other); break;
    case Operand::Place::Global: load_scope(Scope::Global); break;
    case Operand::Place::Constant:
      if (operand.constant.kind() == Kind::Real) {
        emit({.op = Op::LoadNumber, .a = offset}).number = operand.constant.as_double();
      } else {
        emit({.op = Op::LoadConstant, .a = offset}).constant =
            &routine_.constants.emplace_back(operand.constant);
      }
      break;
  }
  if (operand.pending != Conversion::None) {
    emit({.op = Op::Convert,
          .count = static_cast<std::uint16_t>(operand.pending),
          .a = offset,
          .b = source});
  } else if (source != offset) {
    emit({.op = Op::Move, .count = is_at_home(operand), .a = offset, .b = source});
  }
}

/// A register that holds a popped operand: the one it is in, or else its home.
std::int32_t Lowering::in_register(const Operand& operand) {
  if (operand.place == Operand::Place::Register && operand.pending == Conversion::None) {
    return operand.offset;
  }
  move_to(operand, home(operand.slot));
  return home(operand.slot);
}

void Lowering::settle(Operand& operand) {
  move_to(operand, home(operand.slot));
  operand.is_boolean |=
      operand.pending == Conversion::Bool || operand.pending == Conversion::NotBool;
  operand.offset = home(operand.slot);
  operand.pending = Conversion::None;
  if (!operand.keyword()) {
    operand.place = Operand::Place::Register;
    operand.function = nullptr;
  }
}

void Lowering::settle_all() {
  for (Operand& operand : stack_) {
    settle(operand);
  }
}

/// Before a local changes, gives its old value to the entries that stand for it. Returns whether
/// there were any.
bool Lowering::detach_from(std::int32_t offset) {
  bool found = false;
  for (Operand& operand : stack_) {
    if (operand.place == Operand::Place::Register && operand.offset == offset) {
      settle(operand);
      found = true;
    }
  }
  return found;
}

/// How many entries make up `bytes`, below the top `skipped` ones.
std::size_t Lowering::count_entries(std::size_t bytes, std::size_t skipped) const {
  std::size_t count = 0;
  for (std::size_t taken = 0; taken != bytes; ++count) {
    if (taken > bytes || skipped + count == stack_.size()) {
      reject("a dup of {} bytes does not fit what is on the stack", bytes);
    }
    taken += stack_bytes(stack_[stack_.size() - 1 - skipped - count].type);
  }
  return count;
}

void Lowering::lower_duplicate(const Instruction& instruction) {
  const std::size_t first = instruction.low & 0xFF;
  const std::size_t second = instruction.low >> 11 & 0x0F;
  const std::size_t unit = stack_bytes(instruction.type1);
  if (instruction.low < 0) {
    if (instruction.type1 == DataType::Int16) {
      // Whole values, and with the sizes the other way round.
      const std::size_t whole = stack_bytes(DataType::Variable);
      swap_groups(second * whole, first * whole);
    } else if (!lower_method_call(instruction)) {
      swap_groups(first * unit, second * unit);
    }
    return;
  }
  const std::size_t end = stack_.size();
  // The original machine's types are loose where one value alone is copied.
  const bool is_single = first == 0 && unit != stack_bytes(DataType::Int64);
  const std::size_t count = is_single && end > 0 ? 1 : count_entries((first + 1) * unit, 0);
  for (std::size_t slot = end - count; slot < end; ++slot) {
    // A copy shares the original's register, which any other conversion may be applied to twice.
    if (stack_[slot].pending == Conversion::NotBool) {
      settle(stack_[slot]);
    }
    push(stack_[slot]);
  }
  result_mark_.reset();
}

/// Moves the top `upper_bytes` of the stack under the `lower_bytes` below them.
void Lowering::swap_groups(std::size_t upper_bytes, std::size_t lower_bytes) {
  const std::size_t upper = count_entries(upper_bytes, 0);
  const std::size_t count = upper + count_entries(lower_bytes, upper);
  if (upper == 0 || upper == count) {
    return;
  }
  const std::span<Operand> range = std::span(stack_).last(count);
  const auto is_temporary = [&](const Operand& operand) {
    return operand.place == Operand::Place::Register && operand.offset <= offset_of_slot(0);
  };
  for (Operand& operand : range) {
    if (is_temporary(operand) && !is_at_home(operand)) {
      settle(operand);
    }
  }
  if (std::ranges::any_of(range, is_temporary)) {
    emit({.op = Op::Rotate,
          .count = static_cast<std::uint16_t>(count),
          .a = home(stack_.size() - 1),
          .b = static_cast<std::int32_t>(upper)});
  }
  std::ranges::rotate(range, range.end() - static_cast<std::ptrdiff_t>(upper));
  for (std::size_t slot = stack_.size() - count; slot < stack_.size(); ++slot) {
    stack_[slot].slot = slot;
    if (is_temporary(stack_[slot])) {
      stack_[slot].offset = home(slot);
    }
  }
}

}  // namespace windlass::vm::gml
