#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "tools/asm/disassembler.h"
#include "tools/decompiler/write/decompiled_entry.h"

// What stands in for GML where an entry cannot be structured.
namespace windlass::tools::decompiler {

DecompiledEntry write_assembly(const Disassembler& disassembler, CodeId entry,
                               std::span<const formats::Instruction> code,
                               std::string_view problem);

std::vector<Mention> find_in_assembly(const formats::GameData& game,
                                      std::span<const formats::Instruction> code,
                                      const DecompiledEntry& assembly, std::string_view wanted);

}  // namespace windlass::tools::decompiler
