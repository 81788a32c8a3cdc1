#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Instructions whose branch targets count from the first of them.
using Fragment = std::vector<formats::Instruction>;

/// What happens at one instruction of an entry, or at its end.
struct CodeEdit {
  /// Runs when a function starts here, but not when a branch leads here.
  Fragment prologue;
  /// Takes the instruction's place, also as the target of branches.
  std::optional<Fragment> replacement;
};

/// The entry that holds the instructions of a nested function; any other entry itself.
CodeId root_of(const formats::GameData& game, CodeId entry);

/// The instructions of an entry or nested function, among those of its root.
struct FunctionCode {
  CodeId root;
  std::vector<formats::Instruction> code;
  std::size_t start = 0;
  /// For each instruction, and for the end, whether it is the function's own and not that of one
  /// around or within it.
  std::vector<bool> own;
};

FunctionCode function_code(const formats::GameData& game, CodeId entry);

/// Changes an entry by the indexes of its instructions. Branches, the offsets of `try`, nested
/// functions and source lines all follow.
void edit_code(formats::GameData& game, CodeId root, const std::map<std::size_t, CodeEdit>& edits);

/// The name in FUNC that an instruction calls, or "".
std::string_view called_name(const formats::GameData& game,
                             const formats::Instruction& instruction);

}  // namespace windlass::tools
