#include "tools/mod/code/entry_text.h"

namespace windlass::tools {

CodeId OriginalCode::find(std::string_view name) { return CodeId(names_.find(game_.code, name)); }

const Decompiler& OriginalCode::decompiler() {
  return decompiler_ ? *decompiler_ : decompiler_.emplace(game_);
}

EntryText OriginalCode::decompiled(CodeId entry) {
  DecompiledEntry result = decompiler().decompile(entry);
  return {std::move(result.text), result.is_assembly};
}

std::string OriginalCode::assembly(CodeId entry) {
  if (!disassembler_) {
    disassembler_.emplace(game_);
  }
  return disassembler_->disassemble(entry);
}

}  // namespace windlass::tools
