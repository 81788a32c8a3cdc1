#include "vm/core/name_resolver.h"

#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

namespace windlass::vm {

NameResolver::NameResolver(const formats::GameData& game, const BuiltinTable& builtins)
    : builtins_(builtins),
      entry_of_script_(game.scripts.size()),
      script_of_entry_(game.code.size()) {
  own_.reserve(game.code.size() + game.scripts.size());
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    const std::string_view name = game.code[i].name;
    own_[name] = CodeId::at(i);
    if (name.starts_with(script_prefix)) {
      own_[name.substr(script_prefix.size())] = CodeId::at(i);
    }
  }
  for (std::size_t i = 0; i < game.scripts.size(); ++i) {
    const formats::Script& script = game.scripts[i];
    if (!script.code.within(game.code)) {
      continue;
    }
    script_of_entry_[script.code.index()] = ScriptId::at(i);
    entry_of_script_[i] = script.code;
    if (!game.code[script.code.index()].name.starts_with(formats::global_script_entry_prefix)) {
      own_.emplace(script.name, script.code);
    } else if (const CodeId namesake = find_own(script.name)) {
      entry_of_script_[i] = namesake;
    } else {
      global_scripts_.emplace(script.name, script.code);
    }
  }
  for (const formats::Extension& extension : game.extensions) {
    for (const formats::ExtensionFile& file : extension.files) {
      for (const formats::ExtensionFunction& function : file.functions) {
        extended_.emplace(function.name,
                          Extended{&function, file.kind == formats::ExtensionFile::Kind::Gml});
      }
    }
  }
}

CodeId NameResolver::find_own(std::string_view name) const {
  const auto found = own_.find(name);
  return found != own_.end() ? found->second : CodeId();
}

CodeId NameResolver::entry_of(ScriptId script) const {
  return script.within(entry_of_script_) ? entry_of_script_[script.index()] : CodeId();
}

Resolution NameResolver::resolve(std::string_view name) const {
  using Origin = Function::Origin;
  if (const CodeId own = find_own(name)) {
    return {Origin::Own, own};
  }
  if (const BuiltinFunction* builtin = builtins_.find_function(name)) {
    return {Origin::Builtin, {}, builtin};
  }
  if (const auto found = extended_.find(name); found != extended_.end()) {
    const auto& [function, is_script] = found->second;
    if (!is_script) {
      return {Origin::Native, {}, nullptr, function->returns_string};
    }
    if (const CodeId script = find_own(function->external_name)) {
      return {Origin::Own, script};
    }
  }
  if (const auto found = global_scripts_.find(name); found != global_scripts_.end()) {
    return {Origin::Own, found->second};
  }
  return {};
}

}  // namespace windlass::vm
