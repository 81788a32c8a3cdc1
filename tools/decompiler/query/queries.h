#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"

namespace windlass::tools {

namespace decompiler {
class GameIndex;
struct Node;
}  // namespace decompiler

/// A function within an entry.
struct FunctionOutline {
  CodeId entry;
  /// The names that lead to it in the decompiled text, outermost first: those of functions, and of
  /// the variables and fields that functions and structs are assigned to. The last is its own, and
  /// empty if it has none.
  std::vector<std::string> path;
  std::vector<std::string> parameters;
};

/// What code does with a string, where it is written.
struct StringUse {
  enum class Role : std::uint8_t { Other, Argument, Compared, Key };

  /// The index of the instruction that pushes it.
  std::int32_t instruction = 0;
  Role role = Role::Other;
  /// Of an Argument, which may be joined with others first.
  std::string function;
  std::size_t position = 0;
};

namespace decompiler {

std::vector<FunctionOutline> outline_functions(const Node& root, CodeId entry,
                                               const GameIndex& game);
std::vector<StringUse> find_string_uses(const Node& root);
/// See `Decompiler::with_numbers`.
std::string replace_names_by_numbers(std::string_view text, const GameIndex& game);

}  // namespace decompiler

}  // namespace windlass::tools
