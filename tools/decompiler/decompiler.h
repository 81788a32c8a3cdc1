#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"
#include "tools/compiler/compiler.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::tools {

struct DecompiledEntry {
  std::string text;
  /// Ascending by offset. Nested functions share their parent's offsets and table.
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

class Disassembler;

namespace decompiler {
class GameIndex;
class KindTable;
}  // namespace decompiler

/// Turns a game's bytecode into GML. The game must outlive it and stay unchanged.
class Decompiler {
 public:
  /// Reads all the game's code once, on all cores, to learn what its variables hold.
  explicit Decompiler(const formats::GameData& game);
  ~Decompiler();

  /// A nested function gives the whole text of its parent. Safe on many threads. Throws Error only
  /// if the bytes are not instructions at all.
  DecompiledEntry decompile(CodeId entry) const;

  /// Where the text of `decompile(entry)` uses a name, or has a string that holds it as a word.
  /// `global.name` finds only the global variable.
  std::vector<Mention> find(CodeId entry, std::string_view name) const;

 private:
  DecompiledEntry write(CodeId entry, std::string_view wanted, std::vector<Mention>& found) const;

  std::unique_ptr<const decompiler::GameIndex> index_;
  std::unique_ptr<const decompiler::KindTable> kinds_;
  std::unique_ptr<const Disassembler> disassembler_;
};

}  // namespace windlass::tools
