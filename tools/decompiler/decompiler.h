#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"
#include "tools/compiler/compiler.h"
#include "tools/decompiler/names/user_names.h"
#include "tools/decompiler/query/queries.h"
#include "tools/decompiler/write/decompiled_entry.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::tools {

class Disassembler;

namespace decompiler {
class GameIndex;
class KindTable;
}  // namespace decompiler

/// Turns a game's bytecode into GML. The game must outlive it and stay unchanged.
class Decompiler {
 public:
  /// Uses the file of names in the game's folder, if there is one, and throws Error if that is
  /// wrong. The first text that is asked for takes longer: all the game's code is read then, on all
  /// cores, to learn what its variables hold.
  explicit Decompiler(const formats::GameData& game);
  Decompiler(const formats::GameData& game, decompiler::UserNames names);
  ~Decompiler();

  /// A nested function gives the whole text of its parent. Safe on many threads. Throws Error only
  /// if the bytes are not instructions at all.
  DecompiledEntry decompile(CodeId entry) const;

  /// Where the text of `decompile(entry)` uses a name, or has a string that holds it as a word.
  /// `global.name` finds only the global variable.
  std::vector<Mention> find(CodeId entry, std::string_view name) const;

  /// The functions within an entry that has no parent. None if it cannot be structured.
  std::vector<FunctionOutline> functions(CodeId entry) const;
  /// Likewise, what it does with its strings.
  std::vector<StringUse> string_uses(CodeId entry) const;

  /// Replaces the names of assets and constants in a piece of GML by their numbers. Two texts that
  /// differ only in which numbers have names become the same.
  std::string with_numbers(std::string_view text) const;

 private:
  const decompiler::KindTable& kinds() const;
  DecompiledEntry write(CodeId entry, std::string_view wanted, std::vector<Mention>& found) const;

  std::unique_ptr<const decompiler::GameIndex> index_;
  mutable std::once_flag surveyed_;
  mutable std::unique_ptr<const decompiler::KindTable> kinds_;
  std::unique_ptr<const Disassembler> disassembler_;
};

}  // namespace windlass::tools
