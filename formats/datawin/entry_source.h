#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/base/id.h"

namespace windlass::formats {

struct GameData;

/// Ties a compiled entry to the GML that it came from, for errors and the debugger.
struct EntrySource {
  /// The instructions from `offset` up to the next mark come from this line of `text`.
  struct Mark {
    std::uint32_t offset = 0;
    std::uint32_t line = 0;
  };

  std::string file;
  std::string text;
  /// The line of the file on which `text` begins.
  std::uint32_t first_line = 1;
  /// Ascending by offset. Nested functions share their parent's offsets and marks.
  std::vector<Mark> marks;
  /// Whether it has macros, enums or `globalvar` names that all code compiled later may use.
  bool has_declarations = false;
};

struct SourceLine {
  std::string file;
  std::uint32_t line = 0;

  /// `file:line`.
  std::string text() const;
};

/// Where an instruction came from, if the entry or its parent has a source.
std::optional<SourceLine> source_line(const GameData& game, CodeId entry, std::uint32_t offset);

}  // namespace windlass::formats
