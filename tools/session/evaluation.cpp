#include "tools/session/evaluation.h"

#include <algorithm>

#include "formats/assets/kinds.h"
#include "formats/catalogue/catalogue.h"
#include "formats/datawin/game_data.h"
#include "tools/session/live_code.h"
#include "vm/core/builtins.h"
#include "vm/core/host.h"
#include "vm/core/script_backend.h"

namespace windlass::tools {
namespace {

using LocalRow = vm::StateSection::Row;

std::vector<LocalRow> locals_in(const ConsoleScope& scope) {
  std::vector<LocalRow> locals;
  if (scope.call != nullptr) {
    for (const vm::StateSection& section : scope.call->describe()) {
      locals.insert(locals.end(), section.rows.begin(), section.rows.end());
    }
  }
  return locals;
}

vm::Value run_line(LiveCode& code, const ConsoleScope& scope, const std::string& text) {
  const std::vector<LocalRow> locals = locals_in(scope);
  std::vector<std::string> names(locals.size());
  std::ranges::transform(locals, names.begin(), &LocalRow::name);
  const ScopedSnippet line = code.snippet(text, names);
  std::vector<vm::Value> values;
  values.reserve(line.locals.size());
  for (const std::string& name : line.locals) {
    values.push_back(std::ranges::find(locals, name, &LocalRow::name)->value);
  }
  vm::Value result = scope.context.host.run(line.entry, scope.context, values);
  if (line.locals.empty()) {
    return result;
  }
  const auto& results = result.as_array().items;
  for (std::size_t i = 0; i < line.locals.size(); ++i) {
    scope.call->set_local(line.locals[i], results[i + 1]);
  }
  return results[0];
}

/// What `owner.` stands for, or null.
vm::Object* object_named(const ConsoleScope& scope, std::string_view owner) {
  vm::Host& host = scope.context.host;
  if (owner == "global" || owner == "self" || owner == "other") {
    return owner == "global" ? &host.globals()
           : owner == "self" ? scope.context.self
                             : scope.context.other;
  }
  const std::vector<formats::Object>& objects = host.data().objects;
  if (const auto found = std::ranges::find(objects, owner, &formats::Object::name);
      found != objects.end()) {
    return host.first_instance(static_cast<std::int32_t>(found - objects.begin()));
  }
  const vm::Value* value = scope.context.self->variables.find(host.symbols.intern(owner));
  if (value != nullptr && value->is_number()) {
    return host.first_instance(value->to_int32());
  }
  return value != nullptr && value->is_object() ? &value->as_object() : nullptr;
}

}  // namespace

vm::Value evaluate(LiveCode& code, const ConsoleScope& scope, const std::string& text) {
  try {
    return run_line(code, scope, text);
  } catch (const CompileError& error) {
    const Diagnostic& first = error.diagnostics().front();
    fail("{}{}", first.message,
         first.suggestion.empty() ? "" : fmt::format("; did you mean {}?", first.suggestion));
  } catch (const vm::ScriptError& error) {
    throw Error(error.what());
  }
}

std::string_view last_word(std::string_view text) {
  return text.substr(std::find_if_not(text.rbegin(), text.rend(), is_name_character).base() -
                     text.begin());
}

std::vector<std::string> completions(const ConsoleScope& scope, std::string_view text) {
  vm::Host& host = scope.context.host;
  const std::string_view word = last_word(text);
  text.remove_suffix(word.size());
  std::vector<std::string> names;
  const auto offer = [&](std::string_view name) {
    if (!name.empty() && name.starts_with(word) && std::ranges::all_of(name, is_name_character)) {
      names.emplace_back(name);
    }
  };
  const auto offer_each = [&](const auto&... tables) {
    (std::ranges::for_each(tables, [&](const auto& item) { offer(item.name); }), ...);
  };
  const bool is_member = text.ends_with('.');
  const vm::Object* owner = is_member
                                ? object_named(scope, last_word(text.substr(0, text.size() - 1)))
                                : scope.context.self;
  if (owner != nullptr) {
    for (const vm::Symbol name : owner->variables.names()) {
      offer(host.symbols.name(name));
    }
    for (const vm::BuiltinVariable& variable : host.builtins().variables()) {
      if (variable.per_instance ? owner->type == vm::Object::Type::Instance : !is_member) {
        offer(variable.name);
      }
    }
  }
  if (!is_member) {
    const formats::GameData& game = host.data();
    offer("global");
    offer_each(locals_in(scope), host.builtins().functions(), formats::official_constants(),
               game.scripts);
    for (const auto& [name, asset] : formats::assets_by_name(game)) {
      offer(name);
    }
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace windlass::tools
