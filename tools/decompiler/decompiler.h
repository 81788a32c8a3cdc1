#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"
#include "tools/compiler/compiler.h"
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
