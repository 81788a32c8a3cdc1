#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Gives text that `assemble` accepts. Safe on many threads; the game must not change meanwhile.
class Disassembler {
 public:
  explicit Disassembler(const formats::GameData& game);

  /// A nested function gives the text of its parent.
  std::string disassemble(CodeId entry) const;

 private:
  const formats::GameData& game_;
  std::vector<std::vector<CodeId>> nested_;
  std::vector<bool> is_constructor_;
};

/// One instruction with no indentation. A branch names `label`.
std::string format_instruction(const formats::GameData& game,
                               const formats::Instruction& instruction, std::string_view label);

}  // namespace windlass::tools
