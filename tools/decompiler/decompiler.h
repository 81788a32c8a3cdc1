#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/base/id.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::tools {

/// The bytecode from `offset` up to the next mark was written on `line`.
struct LineMark {
  /// Bytes from the start of the entry; for a nested function, from the start of its parent.
  std::uint32_t offset = 0;
  /// Counted from 1.
  std::uint32_t line = 0;

  bool operator==(const LineMark&) const = default;
};

struct DecompiledEntry {
  std::string text;
  /// In ascending order of offset.
  std::vector<LineMark> lines;
  /// Whether the entry could not be structured, so that `text` is assembly.
  bool is_assembly = false;
  /// Why, if so.
  std::string problem;

  /// The line that an instruction belongs to, or 0 in an entry with no code.
  std::uint32_t line_at(std::uint32_t offset) const;
  /// Where a breakpoint on `line` belongs: the start of the first line from there that has code.
  std::optional<std::uint32_t> offset_of_line(std::uint32_t line) const;
};

namespace decompiler {
class GameIndex;
}

/// Turns a game's bytecode into GML. The game must outlive it and stay unchanged.
class Decompiler {
 public:
  explicit Decompiler(const formats::GameData& game);
  ~Decompiler();

  /// A nested function gives the whole text of its parent. Safe on many threads. Throws Error only
  /// if the bytes are not instructions at all.
  DecompiledEntry decompile(CodeId entry) const;

 private:
  std::unique_ptr<const decompiler::GameIndex> index_;
};

}  // namespace windlass::tools
