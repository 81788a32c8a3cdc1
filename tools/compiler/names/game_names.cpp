#include "tools/compiler/names/game_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/compiler/syntax/lexer.h"
#include "vm/core/builtins.h"

namespace windlass::tools::compiler {
namespace {

constexpr std::int32_t builtin_slot = -6;
constexpr std::int32_t first_room_instance = 100000;

template <typename Map>
auto look_up(const Map& map, const std::string& name) {
  const auto found = map.find(name);
  return found == map.end() ? std::nullopt : std::optional(found->second);
}

template <typename Value>
std::optional<Value> look_up(const StringMap<Value>& map, const std::string& name) {
  const Value* found = map.find(name);
  return found == nullptr ? std::nullopt : std::optional(*found);
}

}  // namespace

GameNames::GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins)
    : GameNames(game, builtins, survey_game(game)) {}

GameNames::GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins,
                     const Dialect& dialect)
    : GameNames(game, builtins, Survey{dialect}) {}

GameNames::GameNames(const formats::GameData& game, const vm::BuiltinTable& builtins, Survey survey)
    : game_(game), builtins_(builtins), survey_(std::move(survey)) {
  add_assets();
  add_functions();
  add_variables();
}

void GameNames::add_assets() {
  for (const auto& [name, asset] : formats::assets_by_name(game_)) {
    assets_.try_emplace(name, asset);
    if (const std::optional<std::int32_t> operand = reference_to(asset)) {
      references_[*operand] = name;
    }
  }
}

void GameNames::add_functions() {
  for (const formats::Function& function : game_.functions) {
    functions_[function.name] = {function.name,
                                 function.name.starts_with(formats::script_entry_prefix)};
  }
  for (const formats::Extension& extension : game_.extensions) {
    for (const formats::ExtensionFile& file : extension.files) {
      for (const formats::ExtensionFunction& function : file.functions) {
        functions_[function.name] = {function.name};
      }
    }
  }
  for (std::size_t i = 0; i < game_.scripts.size(); ++i) {
    const std::string& name = game_.scripts[i].name;
    if (dialect().modern && name.starts_with(formats::script_entry_prefix)) {
      functions_[name] = {name, true, "", game_.scripts[i].is_constructor};
      const CodeId code = game_.scripts[i].code;
      const CodeId parent = code.within(game_.code) ? game_.code[code.index()].parent : CodeId();
      add_global_function(std::string(formats::script_of_entry(name)),
                          parent.within(game_.code) ? game_.code[parent.index()].name : "",
                          game_.scripts[i].is_constructor);
    } else {
      add_script(name, static_cast<std::int32_t>(i));
    }
  }
}

void GameNames::add_variables() {
  for (const formats::OfficialVariable& variable : formats::official_variables()) {
    if (variable.releases.contains(dialect().version)) {
      builtin_variables_.emplace(variable.name, variable.traits);
    }
  }
  // The game's own rows know best what its release has built in.
  for (const formats::Variable& variable : game_.variables) {
    slots_.try_emplace(variable.name, variable.slot);
    if (!dialect().bytecode_15 || variable.scope != formats::InstanceType::Self) {
      continue;
    }
    if (variable.slot == builtin_slot) {
      const vm::BuiltinVariable* known = builtins_.find_variable(variable.name);
      builtin_variables_.try_emplace(
          variable.name, VariableTraits{.is_global = known == nullptr || !known->per_instance});
    } else if (survey_.bare_variables.contains(variable.name) &&
               !variable.name.starts_with("argument")) {
      builtin_variables_.erase(variable.name);
    }
  }
}

void GameNames::add_instance(const std::string& name, std::int32_t id) {
  assets_.try_emplace(name, Asset{AssetKind::RoomInstance, id});
}

void GameNames::add_variable(const std::string& name) {
  const formats::Version& version = dialect().version;
  const formats::OfficialFunction* function = formats::find_official_function(name);
  const bool is_surely_function = function != nullptr && function->releases.contains(version);
  // Only for the constants of every release is it certain that this one has them.
  const formats::Version oldest{14, {1}};
  const bool is_surely_constant =
      formats::constant_value(name, version) && formats::constant_value(name, oldest);
  if (!is_surely_function && !is_surely_constant) {
    survey_.bare_variables.insert(name);
  }
}

void GameNames::add_script(const std::string& name, std::int32_t index) {
  if (!dialect().modern) {
    assets_.try_emplace(name, Asset{AssetKind::Script, index});
  }
  if (dialect().modern && is_called_builtin(name)) {
    return;
  }
  KnownFunction& function = functions_[name];
  if (!function.is_script) {
    function = {name, true};
  }
}

void GameNames::add_global_function(const std::string& name, const std::string& entry,
                                    bool is_constructor) {
  if (is_called_builtin(name)) {
    return;
  }
  functions_[name] = {formats::script_entry_name(name), true, entry, is_constructor};
  functions_by_entry_[entry].push_back(name);
}

void GameNames::forget_functions_of(const std::string& entry) {
  if (const auto declared = functions_by_entry_.extract(entry); declared && !entry.empty()) {
    for (const std::string& name : declared.mapped()) {
      functions_.erase(name);
    }
  }
}

bool GameNames::is_called_builtin(const std::string& name) const {
  const auto found = functions_.find(name);
  return found != functions_.end() && !found->second.is_script && is_builtin_function(name);
}

std::string GameNames::declaring_entry(const std::string& function) const {
  return look_up(functions_, function).value_or(KnownFunction()).entry;
}

std::optional<Asset> GameNames::asset(const std::string& name) const {
  constexpr std::string_view instance_prefix = "inst_";
  if (const std::optional<Asset> found = look_up(assets_, name)) {
    return found;
  }
  if (name.starts_with(instance_prefix) && !slots_.contains(name)) {
    std::int32_t id = 0;
    const char* end = name.data() + name.size();
    if (std::from_chars(name.data() + instance_prefix.size(), end, id).ptr == end &&
        id >= first_room_instance && id < 1 << 24) {
      return Asset{AssetKind::RoomInstance, id};
    }
  }
  return std::nullopt;
}

std::optional<std::int32_t> GameNames::reference_to(Asset asset) const {
  if (!dialect().asset_references ||
      (asset.kind == AssetKind::RoomInstance && !dialect().implicit_self)) {
    return std::nullopt;
  }
  return formats::encode_reference(asset, dialect().version);
}

std::string GameNames::referenced_name(std::int32_t operand) const {
  if (const auto found = references_.find(operand); found != references_.end()) {
    return found->second;
  }
  const std::string instance = fmt::format("inst_{}", operand & 0xFFFFFF);
  const std::optional<Asset> named = asset(instance);
  return named && reference_to(*named) == operand ? instance
                                                  : fmt::format("@@asset@@({})", operand);
}

std::optional<double> GameNames::constant(const std::string& name) const {
  // A game may have a variable of a name that a later release took.
  return survey_.bare_variables.contains(name) ? std::nullopt
                                               : formats::constant_value(name, dialect().version);
}

bool GameNames::is_builtin_function(const std::string& name) const {
  return name.starts_with("@@") || builtins_.find_function(name) != nullptr ||
         formats::find_official_function(name) != nullptr;
}

bool GameNames::is_absent_builtin(const std::string& name) const {
  if (functions_.contains(name)) {
    return false;
  }
  const formats::Version& version = dialect().version;
  const formats::OfficialFunction* official = formats::find_official_function(name);
  if (official == nullptr) {
    return name.starts_with("steam_");
  }
  // The long-term release took over functions of later ones, and there is no list of which.
  return !version.long_term && presence_in(*official, version) == formats::Presence::Absent;
}

std::optional<KnownFunction> GameNames::function(const std::string& name) const {
  if (std::optional<KnownFunction> found = look_up(functions_, name)) {
    return found;
  }
  const bool is_own_method = dialect().modern && survey_.bare_variables.contains(name);
  if (!is_own_method && is_builtin_function(name)) {
    return KnownFunction{name};
  }
  return std::nullopt;
}

std::optional<VariableTraits> GameNames::builtin_variable(const std::string& name) const {
  return look_up(builtin_variables_, name);
}

std::optional<std::int32_t> GameNames::variable_slot(const std::string& name) const {
  return look_up(slots_, name);
}

bool GameNames::is_variable(const std::string& name) const {
  return !is_keyword(name, dialect().version) && name != "true" && name != "false" &&
         !asset(name) && !constant(name) &&
         (!dialect().modern || builtin_variable(name) || !function(name));
}

bool GameNames::mentions(const std::string& name) const {
  return slots_.contains(name) || std::ranges::find(game_.strings, name) != game_.strings.end();
}

std::vector<std::string_view> GameNames::function_names() const {
  std::vector<std::string_view> names;
  for (const formats::OfficialFunction& function : formats::official_functions()) {
    if (!function.name.starts_with("@@")) {
      names.push_back(function.name);
    }
  }
  for (const vm::BuiltinFunction& function : builtins_.functions()) {
    names.push_back(function.name);
  }
  for (const auto& [name, function] : functions_) {
    names.push_back(name);
  }
  return names;
}

std::vector<std::string_view> GameNames::value_names() const {
  std::vector<std::string_view> names = {"true", "false"};
  for (const StringSet* keys : {&assets_.keys(), &slots_.keys()}) {
    for (std::size_t i = 0; i < keys->size(); ++i) {
      names.push_back((*keys)[i]);
    }
  }
  for (const auto& [name, traits] : builtin_variables_) {
    names.push_back(name);
  }
  for (const formats::OfficialConstant& constant : formats::official_constants()) {
    names.push_back(constant.name);
  }
  return names;
}

}  // namespace windlass::tools::compiler
