#pragma once

#include <optional>
#include <string>

#include "formats/datawin/editing.h"
#include "tools/asm/disassembler.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::tools {

struct EntryText {
  std::string text;
  bool is_assembly = false;
};

/// A game's own code as text. The game must outlive it and stay unchanged.
class OriginalCode {
 public:
  explicit OriginalCode(const formats::GameData& game) : game_(game) {}

  /// None if the game lacks the entry.
  CodeId find(std::string_view name);
  /// GML, or assembly if it cannot be decompiled.
  EntryText decompiled(CodeId entry);
  std::string assembly(CodeId entry);
  const Decompiler& decompiler();
  const formats::GameData& game() const { return game_; }

 private:
  const formats::GameData& game_;
  formats::NameIndex names_;
  std::optional<Decompiler> decompiler_;
  std::optional<Disassembler> disassembler_;
};

}  // namespace windlass::tools
