#include "vm/gvm/lowering.h"

#include <algorithm>
#include <map>
#include <set>

#include "formats/base/error.h"
#include "vm/guest/assembly_text.h"
#include "vm/guest/unicode.h"

namespace windlass::vm::gvm {
namespace {

Step fault_step(LoweredProgram& program, std::uint32_t position, std::string message) {
  program.faults.push_back(std::move(message));
  return {Opcode::Fault, static_cast<std::int32_t>(program.faults.size() - 1), 0, position};
}

Step lower_instruction(LoweredProgram& program, const Instruction& instruction,
                       std::uint32_t position, const Extensions& extensions) {
  if (instruction.form == nullptr) {
    return fault_step(program, position, "the function's code ends inside an instruction");
  }
  Step step{instruction.form->opcode, instruction.numbers[0], instruction.numbers[1], position};
  if (instruction.form->has_type) {
    const std::string name = utf16_to_utf8(instruction.type);
    const std::optional<TypeId> type = extensions.find_type(name);
    if (!type) {
      return fault_step(program, position, "unknown type " + quote_bytes(name));
    }
    step.second = static_cast<std::int32_t>(*type);
  }
  return step;
}

void lower_code(LoweredProgram& program, const FileFunction& source, LoweredFunction& function,
                const Extensions& extensions) {
  std::vector<Step>& steps = program.steps;
  const std::vector<Instruction> instructions = decode_all(source.code);
  for (const Instruction& instruction : instructions) {
    steps.push_back(lower_instruction(program, instruction, source.code_offset + instruction.offset,
                                      extensions));
  }
  const auto end = static_cast<std::uint32_t>(source.code_offset + source.code.size());
  steps.push_back(fault_step(program, end, "execution ran past the end of the function's code"));

  const auto resolve = [&](std::int32_t target, std::uint32_t from) {
    const auto offset = static_cast<std::uint32_t>(target);
    const auto found = std::ranges::lower_bound(instructions, offset, {}, &Instruction::offset);
    if (found != instructions.end() && found->offset == offset) {
      return static_cast<std::int32_t>(function.first_step + (found - instructions.begin()));
    }
    steps.push_back(fault_step(
        program, from, fmt::format("no instruction starts at {}, the target of a jump", target)));
    return static_cast<std::int32_t>(steps.size() - 1);
  };
  for (std::size_t i = function.first_step; i < function.first_step + instructions.size(); ++i) {
    if (steps[i].opcode == Opcode::Jump || steps[i].opcode == Opcode::JumpIf) {
      const std::int32_t target = resolve(steps[i].first, steps[i].position);
      steps[i].first = target;
    }
  }
  for (const Handler& handler : source.handlers) {
    function.handlers.push_back({handler.start, handler.end, resolve(handler.target, end)});
  }
}

/// For each name, the first with the same text.
std::vector<NameIndex> first_of_each_name(const File& file) {
  std::map<std::u16string_view, NameIndex> seen;
  std::vector<NameIndex> firsts;
  firsts.reserve(file.names.size());
  for (const std::u16string& name : file.names) {
    firsts.push_back(seen.emplace(name, static_cast<NameIndex>(firsts.size())).first->second);
  }
  return firsts;
}

}  // namespace

const LoweredFunction* LoweredProgram::search(std::int32_t id) const {
  const auto found = std::ranges::lower_bound(functions, id, {}, &LoweredFunction::id);
  return found != functions.end() && found->id == id ? &*found : nullptr;
}

LoweredProgram lower(std::string_view file_name, const File& file, const Extensions& extensions) {
  LoweredProgram program;
  program.natives = file.natives;
  const std::vector<NameIndex> firsts = first_of_each_name(file);
  const auto first_of = [&](NameIndex name) { return firsts[static_cast<std::size_t>(name)]; };

  std::map<NameIndex, std::int32_t> pooled;
  for (const NameIndex name : file.pool) {
    if (const auto found = pooled.find(first_of(name)); found != pooled.end()) {
      program.pool.repeat(found->second);
    } else {
      pooled[first_of(name)] = program.pool.intern(file.name(name));
    }
  }

  std::map<std::int32_t, const FileFunction*> by_id;
  for (const FileFunction& source : file.functions) {
    if (!by_id.emplace(source.id, &source).second) {
      fail("{}: offset {}: there is a function {} already", file_name, source.code_offset,
           source.id);
    }
  }
  if (!by_id.contains(0)) {
    fail("{}: there is no function 0 to start with", file_name);
  }
  for (const auto& [id, source] : by_id) {
    std::set<NameIndex> locals;
    for (const NameIndex local : source->locals) {
      locals.insert(first_of(local));
    }
    program.functions.push_back({id, static_cast<std::uint32_t>(program.steps.size()),
                                 source->code_offset, source->parameters.size(), locals.size()});
    lower_code(program, *source, program.functions.back(), extensions);
  }
  return program;
}

}  // namespace windlass::vm::gvm
