#include "tools/compiler/codegen/linker.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

namespace windlass::tools::compiler {
namespace {

constexpr std::string_view struct_prefix = "___struct___";

/// The N of a name that starts with `___struct___N`, or -1.
std::int32_t struct_number(std::string_view name) {
  std::int32_t number = -1;
  if (name.starts_with(struct_prefix)) {
    std::from_chars(name.data() + struct_prefix.size(), name.data() + name.size(), number);
  }
  return number;
}

}  // namespace

Linker::Linker(formats::GameEditor& editor, const GameNames& names)
    : editor_(editor), names_(names) {
  std::multimap<std::uint32_t, const formats::CodeEntry*> by_offset;
  for (const formats::CodeEntry& entry : editor.game().code) {
    if (entry.parent && entry.name.starts_with(formats::script_entry_prefix)) {
      by_offset.emplace(entry.start_offset, &entry);
    }
  }
  for (const auto& [offset, entry] : by_offset) {
    former_functions_[entry->parent.value].emplace_back(formats::script_of_entry(entry->name));
  }
  for (const formats::Variable& variable : editor.game().variables) {
    next_struct_ = std::max<std::int64_t>(next_struct_, struct_number(variable.name) + 1LL);
  }
}

/// A name for a function that has none in the source. It ends with its parent's, so the functions
/// of different entries never collide.
std::string Linker::fresh_name(const UnitFunction& function, const FunctionInfo& info,
                               const std::string& parent) {
  const Dialect& dialect = names_.dialect();
  for (std::uint64_t number = info.position;; ++number) {
    std::string name;
    if (info.is_struct) {
      name = fmt::format("{}{}{}{}", struct_prefix, next_struct_++, dialect.at_in_names ? '@' : '_',
                         parent);
    } else if (dialect.at_in_names) {
      name = fmt::format("{}{}@{}", anonymous_stem(function), number, parent);
    } else {
      name = fmt::format("anon_{}_{}", number, parent);
    }
    if (!editor_.find_code(formats::script_entry_name(name))) {
      // Claims the name.
      editor_.code(formats::script_entry_name(name));
      return name;
    }
  }
}

std::string Linker::anonymous_stem(const UnitFunction& function) const {
  if (!names_.dialect().at_in_names) {
    return "anon_";
  }
  const bool is_prefixed = names_.dialect().statics_name_functions && !function.static_name.empty();
  return is_prefixed ? function.static_name + "@anon@" : "anon@";
}

// A nameless function takes the name of the one that had its place before, so that recompiling
// adds no entries and a running game's methods follow the new code.
std::vector<Linker::FunctionName> Linker::name_functions(
    CodeId entry, const Unit& unit, const std::vector<FunctionInfo>& functions) {
  if (unit.functions.empty()) {
    return {};
  }
  const bool uses_at = names_.dialect().at_in_names;
  const std::string entry_name = editor_.game().code[entry.index()].name;
  const bool is_global = entry_name.starts_with(formats::global_script_entry_prefix);
  const std::string root =
      is_global && uses_at ? std::string(formats::global_script_of_entry(entry_name)) : entry_name;
  std::vector<std::string> former = std::exchange(former_functions_[entry.value], {});

  std::vector<FunctionName> result;
  for (const UnitFunction& function : unit.functions) {
    const FunctionInfo& info = functions[function.number];
    const std::string& parent = function.parent < 0 ? root : result[function.parent].as_parent;
    std::string name = fmt::format("{}{}{}", info.name, uses_at ? '@' : '_', parent);
    if (info.name.empty()) {
      const std::string stem =
          info.is_struct ? std::string(struct_prefix) : anonymous_stem(function);
      const auto reused = std::ranges::find_if(former, [&](const std::string& each) {
        // The code of a layer's effect has the effect's name in front of "anon".
        const bool is_of_effect = each.starts_with('_') && !each.starts_with(struct_prefix) &&
                                  each.find("_anon@") < each.find('@');
        return (each.starts_with(stem) || (is_of_effect && !info.is_struct)) &&
               std::ranges::find(functions, each, &FunctionInfo::name) == functions.end();
      });
      name =
          reused == former.end() ? fresh_name(function, info, parent) : std::exchange(*reused, {});
    }
    const bool keeps_name = is_global && function.parent < 0 && !info.name.empty();
    result.push_back({formats::script_entry_name(keeps_name ? info.name : name), name,
                      fmt::format("{}{}", struct_prefix, struct_number(name))});
  }
  return result;
}

VariableId Linker::variable_for(const Reference& reference, const StringSet& locals) {
  if (reference.scope == formats::InstanceType::Local) {
    return editor_.local(reference.name,
                         static_cast<std::int32_t>(locals.find(reference.name).value_or(0)));
  }
  const VariableId found = editor_.find_variable(reference.name, reference.scope);
  return found ? found
               : editor_.variable(reference.name, reference.scope,
                                  reference.scope == formats::InstanceType::Self &&
                                      names_.builtin_variable(reference.name));
}

void Linker::link(CodeId entry, Unit unit, const std::vector<FunctionInfo>& functions) {
  const std::vector<FunctionName> function_names = name_functions(entry, unit, functions);
  std::vector<const FunctionName*> by_number(functions.size());
  std::vector<std::string> locals;
  StringSet local_positions;
  const auto add_locals = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      if (local_positions.insert(name) == locals.size()) {
        locals.push_back(name);
      }
    }
  };
  add_locals({"arguments"});
  add_locals(unit.locals);
  for (std::size_t i = 0; i < unit.functions.size(); ++i) {
    add_locals(unit.functions[i].locals);
    by_number[unit.functions[i].number] = &function_names[i];
  }

  for (const Reference& reference : unit.references) {
    formats::Instruction& instruction = unit.code[reference.instruction];
    switch (reference.type) {
      case Reference::Type::String: instruction.string = editor_.string(reference.name); break;
      case Reference::Type::Function:
        instruction.function = editor_.function(reference.name);
        break;
      case Reference::Type::OwnFunction:
        instruction.function = editor_.function(by_number[reference.number]->symbol);
        break;
      case Reference::Type::StructVariable:
        instruction.variable =
            editor_.variable(by_number[reference.number]->struct_variable, reference.scope);
        break;
      case Reference::Type::Variable:
        instruction.variable = variable_for(reference, local_positions);
        break;
    }
  }
  editor_.replace_code(entry, std::move(unit.code), std::move(locals));

  for (std::size_t i = 0; i < unit.functions.size(); ++i) {
    const UnitFunction& function = unit.functions[i];
    const FunctionInfo& info = functions[function.number];
    const std::string& symbol = function_names[i].symbol;
    const CodeId nested = editor_.nest_function(entry, symbol, function.offset,
                                                static_cast<std::uint16_t>(info.argument_count),
                                                static_cast<std::uint16_t>(function.locals.size()));
    editor_.script(symbol, nested, info.is_constructor);
  }
}

}  // namespace windlass::tools::compiler
