#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/compiler.h"

namespace windlass::tools {

struct DecompiledEntry {
  std::string text;
  /// Ascending by offset. Nested functions share their parent's offsets and table.
  std::vector<LineMark> lines;
  /// Whether the entry could not be structured, so that `text` is assembly.
  bool is_assembly = false;
  /// Why, if so.
  std::string problem;
  /// Where in `text` the numbers begin that may be assets, though nothing shows it.
  std::vector<std::size_t> unnamed_numbers;

  /// The line that an instruction belongs to, or 0 in an entry with no code.
  std::uint32_t line_at(std::uint32_t offset) const;
  /// Where a breakpoint on `line` belongs: the start of the first line from there that has code.
  std::optional<std::uint32_t> offset_of_line(std::uint32_t line) const;
};

/// One place where code uses a name or a string.
struct Mention {
  enum class Role : std::uint8_t { Call, Read, Write, Define, Asset, String };

  Role role = Role::Read;
  std::uint32_t line = 0;
  /// That line of the decompiled text, without its indentation.
  std::string text;
};

/// "call", "read" and so on.
std::string_view role_name(Mention::Role role);

}  // namespace windlass::tools
