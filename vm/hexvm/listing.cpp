#include <algorithm>

#include "vm/guest/assembly_text.h"
#include "vm/guest/big_endian.h"
#include "vm/hexvm/assembly.h"
#include "vm/hexvm/instruction.h"
#include "vm/hexvm/interpreter.h"
#include "vm/hexvm/messages.h"

namespace windlass::vm::hexvm {
namespace {

class SilentConsole final : public Console {
 public:
  void write(std::string_view /*bytes*/) override {}
  std::optional<std::string> read_line() override { return std::nullopt; }
  void complain(std::string_view /*message*/) override {}
};

/// The length of a WRITE depends on the heap. With no branches, one silent run finds nearly all.
WriteSizes measure_writes(const Image& image) {
  WriteSizes sizes;
  SilentConsole console;
  Meter meter({.steps = 5'000'000, .memory_bytes = 64 << 20});
  const Surroundings surroundings{console, meter};
  try {
    run_to_end(*make_interpreter(image, surroundings, &sizes), surroundings);
  } catch (const ScriptError&) {
    // The writes before the fault are known, and the listing guesses the others.
    return sizes;
  }
  return sizes;
}

/// Whether the assembler's numbers can hold the operand.
bool can_be_spelled(const Instruction& instruction) {
  if (instruction.form == nullptr) {
    return false;
  }
  const Operand kind = instruction.form->operand;
  if (kind != Operand::Address && kind != Operand::Number64) {
    return true;
  }
  const Bytes high = instruction.operand.first(instruction.operand.size() - 8);
  return read_big_endian(high) == 0 && read_big_endian(instruction.operand) <= INT64_MAX;
}

std::string operand_text(const Instruction& instruction) {
  switch (instruction.form->operand) {
    case Operand::None: return {};
    case Operand::Top: return "top";
    case Operand::Register: return std::string(registers[instruction.register_index].name);
    case Operand::ShortData:
    case Operand::LongData: return list_bytes(instruction.operand);
    default: return std::to_string(read_big_endian(instruction.operand));
  }
}

std::string instruction_text(const Instruction& instruction, Bytes write_data) {
  const Form& form = *instruction.form;
  const std::string_view data = as_text(instruction.operand);
  if (form.operand == Operand::LongData && data.starts_with(message_mark) && data.ends_with('\n')) {
    return "send " +
           quote_bytes(data.substr(message_mark.size(), data.size() - message_mark.size() - 1));
  }
  const auto brackets = static_cast<std::size_t>(form.indirections);
  return fmt::format("{}{}{}{}{}{}", form.mnemonic, form.operand == Operand::None ? "" : " ",
                     std::string(brackets, '['), operand_text(instruction),
                     std::string(brackets, ']'),
                     form.opcode == Opcode::Write ? ", " + list_bytes(write_data) : "");
}

void list_body(const Image& image, const Function& function, const WriteSizes& write_sizes,
               std::vector<ListingLine>& lines) {
  constexpr std::size_t data_per_line = 16;
  std::size_t last_block_size = data_per_line;
  for (std::uint32_t at = function.start; at < function.end;) {
    const Bytes rest = Bytes(image.bytes).subspan(at, function.end - at);
    const Instruction instruction = decode(rest);
    std::size_t size = instruction.form != nullptr ? instruction.size : data_per_line;
    if (instruction.form != nullptr && instruction.form->opcode == Opcode::Allocate) {
      last_block_size = read_big_endian(instruction.operand);
    } else if (instruction.form != nullptr && instruction.form->opcode == Opcode::Write) {
      const auto measured = write_sizes.find(at);
      size += measured != write_sizes.end() ? measured->second : last_block_size;
    }
    const Bytes bytes = rest.first(std::min(size, rest.size()));
    lines.push_back(
        {at, can_be_spelled(instruction)
                 ? "    " + instruction_text(instruction, bytes.subspan(instruction.size))
                 : "    .byte " + list_bytes(bytes)});
    at += static_cast<std::uint32_t>(bytes.size());
  }
}

}  // namespace

std::vector<ListingLine> list_program(const Image& image) {
  const WriteSizes write_sizes = measure_writes(image);
  std::vector<ListingLine> lines;
  for (const Function& function : image.functions) {
    lines.push_back(
        {function.start - begin_marker_size,
         fmt::format("begin {}{}", function.id, function.optimise ? ", optimise" : "")});
    list_body(image, function, write_sizes, lines);
    lines.push_back({function.end, "end"});
  }
  return lines;
}

}  // namespace windlass::vm::hexvm
