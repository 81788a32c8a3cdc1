#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "tools/mod/context/applied_mods.h"
#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// The GML of all mods. It is compiled at once, so that the files share their macros and enums.
class SourceBatch {
 public:
  explicit SourceBatch(EditContext& context) : context_(context) {}

  void add(GmlSource source);
  /// For a text that was rewritten with every line in its place, and `prefix` more characters at
  /// the start of the first. Errors and the debugger show `written`.
  void add_rewritten(GmlSource source, std::string written, std::size_t prefix);

  /// Throws CompileError. Warnings go to the context.
  void compile(const vm::BuiltinTable& builtins);
  /// After `compile`, and with the line tables as they now are.
  std::vector<ModSource> compiled_sources() const;

 private:
  struct Rewritten {
    std::string written;
    std::size_t prefix = 0;
  };

  Diagnostic as_written(Diagnostic diagnostic) const;

  EditContext& context_;
  std::vector<GmlSource> sources_;
  std::vector<CompiledEntry> compiled_;
  /// By the name of the file.
  std::map<std::string, Rewritten> rewritten_;
};

}  // namespace windlass::tools
