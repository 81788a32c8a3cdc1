#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/assets/kinds.h"
#include "formats/base/string_map.h"
#include "formats/catalogue/catalogue.h"
#include "tools/compiler/names/dialect.h"

namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::tools::compiler {

using formats::Asset;
using formats::AssetKind;

using formats::VariableTraits;

struct KnownFunction {
  /// Its row in FUNC.
  std::string symbol;
  /// Whether it is GML of the game's.
  bool is_script = false;
  /// The global script that declares it, from 2.3.
  std::string entry;
  bool is_constructor = false;
};

/// What each name means in one game, before a source declares anything.
class GameNames {
 public:
  GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins);
  /// For a game that has no code yet.
  GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins,
            const Dialect& dialect);

  const Dialect& dialect() const { return survey_.dialect; }

  /// Before 2.3 this includes scripts. `inst_100001` is the room's instance with that id.
  std::optional<Asset> asset(const std::string& name) const;
  /// The operand of the `pushref` that stands for an asset, or nothing if it is a plain number.
  std::optional<std::int32_t> reference_to(Asset asset) const;
  /// The name that compiles to a `pushref` with this operand; `@@asset@@(N)` if there is none.
  std::string referenced_name(std::int32_t operand) const;
  std::optional<double> constant(const std::string& name) const;
  std::optional<KnownFunction> function(const std::string& name) const;
  /// Whether the release surely lacks this function, and no script or extension gives it.
  bool is_absent_builtin(const std::string& name) const;
  /// Whether the game calls a built-in of this name, which no function of its own can then hide.
  bool is_called_builtin(const std::string& name) const;
  /// Empty if no global script declares the function.
  std::string declaring_entry(const std::string& function) const;
  std::optional<VariableTraits> builtin_variable(const std::string& name) const;
  /// The slot of a variable that the game has, in any scope.
  std::optional<std::int32_t> variable_slot(const std::string& name) const;

  /// Whether the name, written alone where no local hides it, is a variable of `self`.
  bool is_variable(const std::string& name) const;
  /// What the game's own code does is allowed, whatever the tables say of the name.
  bool is_assigned(const std::string& name) const {
    return survey_.assigned_variables.contains(name);
  }
  bool is_local_somewhere(const std::string& name) const {
    return survey_.local_variables.contains(name);
  }
  /// Whether the game has a variable or a string of this name.
  bool mentions(const std::string& name) const;

  std::vector<std::string_view> function_names() const;
  /// Assets, constants and variables.
  std::vector<std::string_view> value_names() const;

  // What the sources that are being compiled add and take away.
  void add_instance(const std::string& name, std::int32_t id);
  /// The sources use this name for a variable. It then hides a built-in function or constant that
  /// their release may not have had.
  void add_variable(const std::string& name);
  void add_script(const std::string& name, std::int32_t index);
  void add_global_function(const std::string& name, const std::string& entry, bool is_constructor);
  void forget_functions_of(const std::string& entry);

 private:
  GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins, Survey survey);

  void add_assets();
  void add_functions();
  void add_variables();
  bool is_builtin_function(const std::string& name) const;

  const formats::GameData& game_;
  const vm::BuiltinTable& builtins_;
  Survey survey_;
  StringMap<Asset> assets_;
  std::unordered_map<std::int32_t, std::string> references_;
  std::unordered_map<std::string, KnownFunction> functions_;
  std::unordered_map<std::string, std::vector<std::string>> functions_by_entry_;
  std::unordered_map<std::string, VariableTraits> builtin_variables_;
  StringMap<std::int32_t> slots_;
};

}  // namespace windlass::tools::compiler
