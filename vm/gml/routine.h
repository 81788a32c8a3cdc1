#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "vm/core/script_backend.h"
#include "vm/gml/register_instruction.h"

namespace windlass::vm::gml {

/// Where in the bytecode a register instruction comes from.
struct Origin {
  /// The first bytecode instruction whose work it does, if no earlier one does part of that work.
  std::uint32_t first_offset = UINT32_MAX;
  /// The bytecode instruction that is to blame if it fails.
  std::uint32_t offset = 0;
};

/// One entry, lowered.
struct Routine {
  /// Registers below the base: the locals, then the deepest stack.
  std::uint32_t size = 0;
  std::uint32_t local_count = 0;
  /// Arguments that it names, which have registers whether or not they are passed.
  std::uint32_t parameter_count = 0;
  /// The code. A debugger steps through it one instruction at a time.
  std::vector<RegisterInstruction> steps;

  Function* function = nullptr;
  Program* program = nullptr;
  /// One for each instruction.
  std::vector<Origin> origins;
  std::vector<std::string> local_names;
  /// What the instructions point at.
  std::deque<Value> constants;
  std::deque<VariableSite> sites;
  /// See case_tables.h.
  std::vector<std::int32_t> case_tables;
};

/// Verifies an entry and lowers it. `code` is that of the entry or, if it has one, of its parent.
/// Throws an Error that names the entry and the offset if the code is damaged.
void lower(Host& host, CodeId entry, std::span<const formats::Instruction> code, Routine& routine);

/// "argument0", a local's name, or "t3" for a temporary.
std::string register_name(const Routine& routine, std::int32_t offset);

/// A line for each instruction.
std::vector<ListingLine> list_instructions(const Host& host, const Routine& routine);

}  // namespace windlass::vm::gml
