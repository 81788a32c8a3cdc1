#include <set>

#include "vm/gbyc/assembly.h"
#include "vm/gbyc/convention.h"
#include "vm/gbyc/instruction.h"
#include "vm/guest/assembly_text.h"

namespace windlass::vm::gbyc {
namespace {

using Offsets = std::set<std::size_t>;

std::string instruction_text(const Instruction& instruction, const Offsets& labels) {
  const Form& form = *instruction.form;
  std::string text = fmt::format("    {}", form.mnemonic);
  for (std::size_t i = 0; i < form.operands.size(); ++i) {
    text += i == 0 ? " " : ", ";
    switch (form.operands[i]) {
      case 'c': text += name_in(reserved_cells(), instruction.word(i)); break;
      case 'v': text += std::to_string(instruction.word(i)); break;
      case 'o':
        text += labels.contains(instruction.target()) ? "at_" : "";
        text += std::to_string(instruction.target());
        break;
      default: text += name_in(reserved_slots(), instruction.word(i)); break;
    }
  }
  if (form.opcode == Opcode::PutBytes) {
    text += ", " + list_bytes(instruction.operands.subspan(2));
  } else if (form.opcode == Opcode::PutWords) {
    for (std::size_t i = 1; i < instruction.operands.size() / 2; ++i) {
      text += fmt::format(", {}", instruction.word(i));
    }
  }
  return text;
}

/// Where each line starts, and then the end. Data may look like an instruction, so none is allowed
/// to reach across a known target of a jump.
Offsets find_line_starts(Bytes program, Offsets& targets) {
  constexpr std::size_t data_per_line = 8;
  Offsets starts = {program.size()};
  std::size_t data_run = 0;
  for (std::size_t at = 0; at < program.size();) {
    const auto next_target = targets.upper_bound(at);
    const std::size_t end = next_target == targets.end() ? program.size() : *next_target;
    const Instruction instruction = decode(program.subspan(at, end - at));
    if (instruction.form != nullptr || data_run % data_per_line == 0 || targets.contains(at)) {
      starts.insert(at);
    }
    if (instruction.form == nullptr) {
      ++data_run;
      ++at;
      continue;
    }
    if (instruction.form->opcode == Opcode::SetJump && instruction.target() <= program.size()) {
      targets.insert(instruction.target());
    }
    data_run = 0;
    at += instruction.size();
  }
  return starts;
}

}  // namespace

std::vector<ListingLine> list_program(Bytes program) {
  Offsets labels;
  const Offsets starts = find_line_starts(program, labels);
  std::erase_if(labels, [&](std::size_t target) { return !starts.contains(target); });

  std::vector<ListingLine> lines;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    const auto position = static_cast<std::uint32_t>(*start);
    if (labels.contains(position)) {
      lines.push_back({position, fmt::format("at_{}:", position)});
    }
    if (position < program.size()) {
      const Bytes bytes = program.subspan(position, *std::next(start) - position);
      const Instruction instruction = decode(bytes);
      lines.push_back({position, instruction.form != nullptr ? instruction_text(instruction, labels)
                                                             : "    .byte " + list_bytes(bytes)});
    }
  }
  return lines;
}

}  // namespace windlass::vm::gbyc
