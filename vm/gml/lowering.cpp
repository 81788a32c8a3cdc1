#include "vm/gml/lowering.h"

#include <algorithm>
#include <unordered_set>

#include "formats/base/error.h"
#include "formats/datawin/game_data.h"
#include "vm/core/function.h"
#include "vm/core/host.h"
#include "vm/core/limits.h"

namespace windlass::vm::gml {

void lower(Host& host, CodeId entry, std::span<const Instruction> code, Routine& routine) {
  Lowering(host, entry, code, routine).run();
}

Lowering::Lowering(Host& host, CodeId entry, std::span<const Instruction> code, Routine& routine)
    : host_(host), game_(host.data()), entry_(entry), code_(code), routine_(routine) {}

void Lowering::reject_text(std::string_view cause) const {
  const std::size_t place = std::min(at_, code_.size() - 1);
  fail("{}{}{} at offset {}: damaged bytecode: {}", game_.path, game_.path.empty() ? "" : ": ",
       game_.code[entry_.index()].name, code_.empty() ? 0 : code_[place].offset, cause);
}

std::size_t Lowering::index_of_offset(std::int64_t offset) const {
  const auto found = std::ranges::lower_bound(
      code_, offset, {}, [](const Instruction& it) { return std::int64_t{it.offset}; });
  if (found == code_.end() || found->offset != offset) {
    reject("no instruction begins at offset {}", offset);
  }
  return found - code_.begin();
}

std::size_t Lowering::target_of(const Instruction& instruction) const {
  if (instruction.target < 0 || static_cast<std::size_t>(instruction.target) > code_.size()) {
    reject("a branch leads out of the entry");
  }
  return instruction.target;
}

/// The two arguments of @@try_hook@@ are the offsets of the finally and of the catch, if any.
Lowering::TryTargets Lowering::try_targets() const {
  const auto offset_pushed = [&](std::size_t back) -> std::int64_t {
    if (at_ < back || code_[at_ - back + 1].opcode != Opcode::Conv ||
        (code_[at_ - back].opcode != Opcode::Push &&
         code_[at_ - back].opcode != Opcode::PushImmediate)) {
      reject("a try does not say where its handlers are");
    }
    const Instruction& push = code_[at_ - back];
    return push.type1 == DataType::Int16 ? push.low : push.integer;
  };
  const std::int64_t catch_offset = offset_pushed(2);
  return {index_of_offset(catch_offset >= 0 ? catch_offset : offset_pushed(4)), catch_offset >= 0};
}

void Lowering::run() {
  routine_.function = &host_.functions().of_entry(entry_);
  const std::uint32_t start_offset = game_.code[entry_.index()].start_offset;
  const std::size_t start = start_offset == 0 ? 0 : index_of_offset(start_offset);
  survey(start);
  // The stack lies below the locals, so one that the survey missed means starting again.
  do {
    lower_blocks(start);
  } while (routine_.local_count != locals_.size());
  finish();
}

void Lowering::lower_blocks(std::size_t start) {
  routine_.size = routine_.local_count = static_cast<std::uint32_t>(locals_.size());
  routine_.steps.clear();
  routine_.origins.clear();
  facts_.clear();
  jumps_.clear();
  stack_.clear();
  for (auto& [index, block] : blocks_) {
    block = {.is_loop_head = block.is_loop_head};
  }
  at_ = start;
  // A constructor gives `self` its statics, by @@SetStatic@@ if the game's compiler knew that.
  if (!host_.behaviour.copies_statics && routine_.function->is_constructor &&
      !is_struct_literal(routine_.function->name) &&
      std::ranges::find(game_.functions, "@@SetStatic@@", &formats::Function::name) ==
          game_.functions.end()) {
    emit({.op = Op::AdoptStatics});
  }
  add_edge(start);
  while (!waiting_.empty()) {
    lower_block(waiting_.extract(waiting_.begin()).value());
  }
}

/// Finds the blocks and the locals of what can be reached. The rest belongs to nested functions.
void Lowering::survey(std::size_t start) {
  std::unordered_set<std::size_t> seen;
  std::vector<std::size_t> waiting{start};
  while (!waiting.empty()) {
    at_ = waiting.back();
    waiting.pop_back();
    blocks_[at_];
    while (at_ < code_.size() && seen.insert(at_).second && survey_instruction(waiting)) {
      ++at_;
    }
  }
}

std::int32_t Lowering::local_register(const std::string& name) {
  if (locals_.size() > limits::stack_values / 4) {
    reject("there are too many locals");
  }
  const auto offset = -register_size * static_cast<std::int32_t>(locals_.size() + 1);
  const auto [local, is_new] = locals_.emplace(name, offset);
  if (is_new) {
    routine_.local_names.push_back(name);
  }
  return local->second;
}

/// Returns whether the block goes on.
bool Lowering::survey_instruction(std::vector<std::size_t>& waiting) {
  const Instruction& instruction = code_[at_];
  const auto leads_to = [&](std::size_t target) {
    blocks_[target].is_loop_head |= target <= at_;
    waiting.push_back(target);
  };
  switch (instruction.opcode) {
    case Opcode::Return:
    case Opcode::Exit: return false;
    case Opcode::Branch: leads_to(target_of(instruction)); return false;
    case Opcode::PopEnv:
      if (instruction.target < 0) {
        return true;
      }
      [[fallthrough]];
    case Opcode::BranchTrue:
    case Opcode::BranchFalse:
    case Opcode::PushEnv:
      leads_to(target_of(instruction));
      leads_to(at_ + 1);
      return false;
    case Opcode::Call:
      if (find_intrinsic(function_name(instruction)) == Intrinsic::TryHook) {
        leads_to(try_targets().handler);
      }
      return true;
    default: break;
  }
  if (instruction.variable) {
    const formats::Variable& variable = variable_of(instruction);
    // Whose element is meant shows only on the stack, so the table's word is taken for now.
    if (instruction.opcode == Opcode::PushLocal ||
        instruction.instance_type() == formats::InstanceType::Local ||
        variable.scope == formats::InstanceType::Local) {
      local_register(variable.name);
    }
  }
  return true;
}

void Lowering::lower_block(std::size_t index) {
  std::vector<RegisterInstruction>& code = routine_.steps;
  if (!code.empty() && code.back().op == Op::Jump &&
      code.back().c == static_cast<std::int32_t>(index)) {
    take_last_emitted();
    jumps_.pop_back();
  }
  Block& block = blocks_[index];
  block.first_emitted = code.size();
  stack_ = *block.stack;
  result_mark_.reset();
  unaccounted_.reset();
  for (next_ = index; next_;) {
    at_ = *next_;
    next_ = at_ + 1;
    if (at_ == code_.size()) {
      lower_instruction({.opcode = Opcode::Exit});
      return;
    }
    unaccounted_ = unaccounted_.value_or(code_[at_].offset);
    lower_instruction(code_[at_]);
    if (next_ == at_ + 1 && blocks_.contains(*next_)) {
      end_block(*next_);
    }
  }
}

void Lowering::lower_instruction(const Instruction& instruction) {
  switch (instruction.opcode) {
    case Opcode::Conv: return convert_type(top(), instruction.type1, instruction.type2);
    case Opcode::Mul: return lower_arithmetic(instruction, Arithmetic::Multiply);
    case Opcode::Div: return lower_arithmetic(instruction, Arithmetic::Divide);
    case Opcode::Rem: return lower_arithmetic(instruction, Arithmetic::Quotient);
    case Opcode::Mod: return lower_arithmetic(instruction, Arithmetic::Modulo);
    case Opcode::Add: return lower_arithmetic(instruction, Arithmetic::Add);
    case Opcode::Sub: return lower_arithmetic(instruction, Arithmetic::Subtract);
    case Opcode::And: return lower_bitwise(instruction, Bitwise::And);
    case Opcode::Or: return lower_bitwise(instruction, Bitwise::Or);
    case Opcode::Xor: return lower_bitwise(instruction, Bitwise::Xor);
    case Opcode::Shl: return lower_bitwise(instruction, Bitwise::ShiftLeft);
    case Opcode::Shr: return lower_bitwise(instruction, Bitwise::ShiftRight);
    case Opcode::Neg:
    case Opcode::Not: return lower_unary(instruction);
    case Opcode::Cmp: return lower_compare(instruction);
    case Opcode::Pop: return lower_write(instruction);
    case Opcode::Dup: return lower_duplicate(instruction);
    case Opcode::Discard: pop(); return;
    case Opcode::Return: return lower_return(pop());
    case Opcode::Exit:
      push_constant(host_.behaviour.modern_values ? Value() : Value(0), DataType::Variable);
      return lower_return(pop());
    case Opcode::Branch: return lower_jump(instruction);
    case Opcode::BranchTrue:
    case Opcode::BranchFalse: return lower_branch(instruction);
    case Opcode::PushEnv: return lower_with_begin(instruction);
    case Opcode::PopEnv: return lower_with_next(instruction);
    case Opcode::PushImmediate:
    case Opcode::Push:
    case Opcode::PushLocal:
    case Opcode::PushGlobal:
    case Opcode::PushBuiltin:
      return instruction.type1 == DataType::Variable ? lower_read(instruction)
                                                     : lower_constant(instruction);
    case Opcode::Call: return lower_call(instruction);
    case Opcode::CallValue: return lower_call_value(static_cast<std::uint16_t>(instruction.low));
    case Opcode::Break: return lower_break(instruction);
  }
  reject("the opcode {:#04x} is unknown", static_cast<int>(instruction.opcode));
}

void Lowering::lower_break(const Instruction& instruction) {
  using formats::BreakCode;
  switch (instruction.break_code()) {
    case BreakCode::CheckIndex:
      emit_result({.op = Op::CheckIndex, .b = in_register(pop_integer())}, DataType::Int32);
      return;
    case BreakCode::PushArrayFinal: return lower_chained_element(Use::GetElement);
    case BreakCode::PopArrayFinal: return lower_chained_element(Use::SetElement);
    case BreakCode::PushArrayContainer: return lower_chained_element(Use::OpenElement);
    case BreakCode::SetArrayOwner: {
      const Operand token = pop_integer();
      if (host_.behaviour.array_copy == Behaviour::ArrayCopy::ByOwnerToken) {
        emit({.op = Op::SetArrayOwner, .b = in_register(token)});
      }
      return;
    }
    case BreakCode::IsStaticReady: emit_result({.op = Op::StaticsReady}, DataType::Bool); return;
    case BreakCode::SetStaticReady: emit({.op = Op::MarkStaticsReady}); return;
    // The array stays in its register, so there is nothing to keep aside.
    case BreakCode::SaveArrayReference:
    case BreakCode::RestoreArrayReference: return;
    case BreakCode::IsNullish:
      settle(top());
      emit_result({.op = Op::IsNullish, .b = top().offset}, DataType::Bool);
      return;
    case BreakCode::PushReference: return lower_reference(instruction);
  }
  reject("the break code {} is unknown", instruction.low);
}

void Lowering::finish() {
  std::vector<RegisterInstruction>& code = routine_.steps;
  constexpr auto instruction_size = static_cast<std::ptrdiff_t>(sizeof(RegisterInstruction));
  if (code.size() > INT32_MAX / instruction_size) {
    reject("the entry is too long");
  }
  for (const std::size_t from : jumps_) {
    const std::size_t to = *blocks_[code[from].c].first_emitted;
    code[from].c =
        static_cast<std::int32_t>(static_cast<std::ptrdiff_t>(to - from) * instruction_size);
  }
  for (const auto& [index, block] : blocks_) {
    if (block.first_emitted) {
      facts_[*block.first_emitted].begins_block = true;
    }
  }
  choose_superinstructions(routine_, facts_);
  code.shrink_to_fit();
}

}  // namespace windlass::vm::gml
