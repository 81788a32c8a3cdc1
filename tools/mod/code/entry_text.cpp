#include "tools/mod/code/entry_text.h"

namespace windlass::tools {

CodeId OriginalCode::find(std::string_view name) { return CodeId(names_.find(game_.code, name)); }

EntryText OriginalCode::decompiled(CodeId entry) {
  if (!decompiler_) {
    decompiler_.emplace(game_);
  }
  DecompiledEntry result = decompiler_->decompile(entry);
  return {std::move(result.text), result.is_assembly};
}

std::string OriginalCode::assembly(CodeId entry) {
  if (!disassembler_) {
    disassembler_.emplace(game_);
  }
  return disassembler_->disassemble(entry);
}

}  // namespace windlass::tools
