#include "vm/gml/usage.h"

#include <map>

#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"
#include "vm/core/name_resolver.h"
#include "vm/gml/names.h"

namespace windlass::vm {
namespace {

using Support = UsedName::Support;

Support support_of(const Resolution& resolution) {
  switch (resolution.origin) {
    case Function::Origin::Own: return Support::Own;
    case Function::Origin::Builtin:
      return resolution.builtin->unavailable ? Support::Unavailable : Support::Builtin;
    case Function::Origin::Native: return Support::Unavailable;
    default: return Support::Missing;
  }
}

std::vector<UsedName> in_order(const std::map<std::string_view, Support>& found) {
  std::vector<UsedName> names;
  names.reserve(found.size());
  for (const auto& [name, support] : found) {
    names.push_back({std::string(name), support});
  }
  return names;
}

}  // namespace

bool is_machine_name(std::string_view name) {
  return gml::find_intrinsic(name) || gml::argument_number(name) || name == "argument" ||
         name == "argument_count";
}

Usage classify_names(const formats::GameData& game, const BuiltinTable& builtins) {
  const NameResolver resolver(game, builtins);
  std::map<std::string_view, Support> functions;
  std::map<std::string_view, Support> variables;
  const auto note_function = [&](const formats::Function& function) {
    functions[function.name] = is_machine_name(function.name)
                                   ? Support::Builtin
                                   : support_of(resolver.resolve(function.name));
  };
  const auto note_variable = [&](const formats::Variable& variable) {
    if (is_machine_name(variable.name) || builtins.find_variable(variable.name) != nullptr) {
      variables[variable.name] = Support::Builtin;
    } else if (gml::is_marked_builtin(variable)) {
      variables[variable.name] = Support::Missing;
    }
  };
  for (const formats::Function& function : game.functions) {
    if (function.use_count > 0) {
      note_function(function);
    }
  }
  for (const formats::Variable& variable : game.variables) {
    if (variable.use_count > 0) {
      note_variable(variable);
    }
  }
  // The counts are the file's, and know nothing of code that a mod brought.
  for (const formats::CodeEntry& entry : game.code) {
    for (std::size_t i = 0; entry.replacement && i < entry.replacement->size(); ++i) {
      const formats::Instruction& instruction = (*entry.replacement)[i];
      if (instruction.function.within(game.functions)) {
        note_function(game.functions[instruction.function.index()]);
      } else if (instruction.variable.within(game.variables)) {
        note_variable(game.variables[instruction.variable.index()]);
      }
    }
  }
  return {in_order(functions), in_order(variables)};
}

}  // namespace windlass::vm
