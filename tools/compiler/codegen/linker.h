#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "formats/datawin/editing.h"
#include "tools/compiler/codegen/emitter.h"
#include "tools/compiler/names/game_names.h"
#include "tools/compiler/syntax/syntax.h"

namespace windlass::tools::compiler {

/// Puts units into a game: names their functions, and finds or adds the rows that they refer to.
class Linker {
 public:
  Linker(formats::GameEditor& editor, const GameNames& names);

  void link(CodeId entry, Unit unit, const std::vector<FunctionInfo>& functions);

 private:
  struct FunctionName {
    /// Of its code entry, its script and its row in FUNC.
    std::string symbol;
    /// What the names of the functions within it end with.
    std::string as_parent;
    std::string struct_variable;
  };

  std::vector<FunctionName> name_functions(CodeId entry, const Unit& unit,
                                           const std::vector<FunctionInfo>& functions);
  std::string anonymous_stem(const UnitFunction& function) const;
  std::string fresh_name(const UnitFunction& function, const FunctionInfo& info,
                         const std::string& parent);
  VariableId variable_for(const Reference& reference, const StringSet& locals);

  formats::GameEditor& editor_;
  const GameNames& names_;
  /// The functions that each entry had before the compilation, in the order of the code.
  std::unordered_map<std::int32_t, std::vector<std::string>> former_functions_;
  std::int64_t next_struct_ = 0;
};

}  // namespace windlass::tools::compiler
