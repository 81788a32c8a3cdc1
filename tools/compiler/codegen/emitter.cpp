#include "tools/compiler/codegen/emitter.h"

namespace windlass::tools::compiler {

void Emitter::emit(formats::Instruction instruction) {
  // As far as a branch reaches.
  constexpr std::uint32_t longest_entry = 4U << 22;
  instruction.offset = offset_;
  offset_ += formats::encoded_size(instruction);
  if (offset_ >= longest_entry) {
    throw Fault(position_, "this code is too long for one entry");
  }
  unit.code.push_back(instruction);
}

void Emitter::emit(formats::Instruction instruction, Reference reference) {
  reference.instruction = unit.code.size();
  unit.references.push_back(std::move(reference));
  emit(instruction);
}

void Emitter::emit(Opcode opcode, DataType type1, DataType type2, int low) {
  emit({.opcode = opcode, .type1 = type1, .type2 = type2, .low = static_cast<std::int16_t>(low)});
}

void Emitter::emit_break(formats::BreakCode code) {
  emit(Opcode::Break, DataType::Int16, {}, static_cast<int>(code));
}

void Emitter::convert(DataType from, DataType to) {
  if (from != to) {
    emit(Opcode::Conv, from, to);
  }
}

void Emitter::push_int32(std::int32_t value) {
  emit({.opcode = Opcode::Push, .type1 = DataType::Int32, .integer = value});
}

void Emitter::call(std::string_view function, std::size_t argument_count) {
  emit({.opcode = Opcode::Call,
        .type1 = DataType::Int32,
        .low = static_cast<std::int16_t>(argument_count)},
       {Reference::Type::Function, std::string(function)});
}

void Emitter::move_under(DataType unit_type, int moved, int passed) {
  emit(Opcode::Dup, unit_type, {}, 0x8000 | passed << 11 | moved);
}

Label Emitter::new_label() {
  labels_.emplace_back();
  return Label::at(labels_.size() - 1);
}

Label Emitter::label_here() {
  const Label label = new_label();
  bind(label);
  return label;
}

void Emitter::bind(Label label) {
  labels_[label.index()].instruction = static_cast<std::int32_t>(unit.code.size());
  labels_[label.index()].offset = offset_;
}

void Emitter::branch(Opcode opcode, Label label) {
  ++labels_[label.index()].uses;
  label_uses_.emplace_back(unit.code.size(), label);
  emit({.opcode = opcode});
}

void Emitter::push_address(Label label) {
  label_uses_.emplace_back(unit.code.size(), label);
  push_int32(0);
}

void Emitter::mark(Position position) {
  position_ = position;
  if (!unit.marks.empty() && unit.marks.back().offset == offset_) {
    unit.marks.pop_back();
  }
  unit.marks.push_back({offset_, position});
}

void Emitter::finish() {
  for (const auto& [index, label] : label_uses_) {
    formats::Instruction& instruction = unit.code[index];
    if (instruction.opcode == Opcode::Push) {
      instruction.integer = labels_[label.index()].offset;
    } else {
      instruction.target = labels_[label.index()].instruction;
    }
  }
  std::erase_if(unit.marks, [this](const Unit::Mark& each) { return each.offset == offset_; });
  // The units of a whole game wait for the linker together, and their code stays with the game.
  unit.code.shrink_to_fit();
  unit.references.shrink_to_fit();
}

}  // namespace windlass::tools::compiler
