#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/compiler.h"

namespace windlass::tools {

class CodeBase;

struct Findings {
  std::vector<Diagnostic> errors, warnings;
};

/// Finds the faults of one text as it is typed. It compiles only that text, after what the other
/// sources declare, into a copy of the game that nothing plays.
class Checker {
 public:
  Checker(CodeBase& code, const vm::BuiltinTable& builtins);
  ~Checker();

  /// `text` stands in for that of the key.
  Findings check(std::string_view key, std::string text);

  /// For a project: its configurations, and the macros and constants that no source declares.
  CompileOptions options;

 private:
  std::string declarations_beside(std::string_view key, std::string_view text) const;

  CodeBase& code_;
  const vm::BuiltinTable& builtins_;
  std::shared_ptr<const formats::GameData> copied_from_;
  std::unique_ptr<formats::GameData> copy_;
};

}  // namespace windlass::tools
