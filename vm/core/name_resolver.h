#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "vm/core/function.h"

namespace windlass::formats {
struct ExtensionFunction;
}

namespace windlass::vm {

class BuiltinTable;

inline constexpr std::string_view script_prefix = "gml_Script_";

struct Resolution {
  Function::Origin origin = Function::Origin::Missing;
  CodeId code;
  const BuiltinFunction* builtin = nullptr;
  bool returns_string = false;
};

/// Decides what the name of a function means in one game, which must outlive it.
class NameResolver {
 public:
  NameResolver(const formats::GameData& game, const BuiltinTable& builtins);

  /// The game's own script or function, else a built-in, else an extension's function.
  Resolution resolve(std::string_view name) const;
  /// The entry that calling a script runs, if any.
  CodeId entry_of(ScriptId script) const;
  ScriptId script_of(CodeId entry) const { return script_of_entry_[entry.index()]; }

 private:
  struct Extended {
    const formats::ExtensionFunction* function;
    bool is_script;
  };

  CodeId find_own(std::string_view name) const;

  const BuiltinTable& builtins_;
  std::unordered_map<std::string_view, CodeId> own_;
  /// Scripts that declare no function of their own name. A built-in of that name comes first.
  std::unordered_map<std::string_view, CodeId> global_scripts_;
  std::unordered_map<std::string_view, Extended> extended_;
  std::vector<CodeId> entry_of_script_;
  std::vector<ScriptId> script_of_entry_;
};

}  // namespace windlass::vm
