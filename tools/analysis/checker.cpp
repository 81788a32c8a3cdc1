#include "tools/analysis/checker.h"

#include <array>
#include <set>
#include <unordered_set>
#include <utility>

#include "formats/datawin/editing.h"
#include "formats/datawin/game_data.h"
#include "tools/analysis/code_base.h"

namespace windlass::tools {

Checker::Checker(CodeBase& code, const vm::BuiltinTable& builtins)
    : code_(code), builtins_(builtins) {}

Checker::~Checker() = default;

std::string Checker::declarations_beside(std::string_view key, std::string_view text) const {
  using Kind = Declaration::Kind;
  std::set<std::pair<std::string_view, std::string_view>> declared;
  for (const Declaration& own : find_declarations(text, code_.has_escapes())) {
    if (own.kind != Kind::Local && own.kind != Kind::Variable) {
      declared.emplace(own.owner, own.name);
    }
  }
  std::unordered_set<std::string_view> compiled;
  for (const formats::Script& script : code_.game().scripts) {
    compiled.insert(formats::without_script_prefix(script.name));
  }
  std::string lines;
  for (const auto& [other, source] : code_.sources()) {
    for (const Declaration& each : source.declarations) {
      const bool is_new_function = each.kind == Kind::Function && each.is_top_level &&
                                   code_.game().version.is_modern_gml() &&
                                   !compiled.contains(each.name);
      const bool is_shared =
          each.kind == Kind::Macro || each.kind == Kind::Enum || each.kind == Kind::Global;
      if (other == key || !(is_shared || is_new_function) ||
          !declared.emplace(each.owner, each.name).second) {
        continue;
      }
      lines += is_new_function ? fmt::format("function {}({}) {{}}\n", each.name, each.detail)
               : each.kind == Kind::Global ? fmt::format("globalvar {};\n", each.name)
                                           : fmt::format("{}\n", each.detail);
    }
  }
  return lines;
}

Findings Checker::check(std::string_view key, std::string text) {
  if (copied_from_ != code_.shared_game()) {
    copied_from_ = code_.shared_game();
    copy_ = std::make_unique<formats::GameData>(*copied_from_);
  }
  // A script that is new since the game was last built can already be called.
  formats::GameEditor editor(*copy_);
  for (const auto& [other, each] : code_.sources()) {
    const std::string_view script = formats::script_of_entry(each.entry);
    if (!script.empty() && !copy_->version.is_modern_gml() && !editor.find_script(script)) {
      editor.script(script, editor.code(each.entry));
    }
  }
  const auto source = code_.sources().find(key);
  std::string entry(source != code_.sources().end() ? source->second.entry : key);
  if (entry.empty()) {
    entry = formats::script_entry_name("__hook");
  }
  std::string shared = declarations_beside(key, text);
  const std::array sources{
      GmlSource{formats::global_script_entry_name("__declarations"), "", std::move(shared)},
      GmlSource{entry, std::string(key), std::move(text)}};
  Findings findings;
  CompileOptions reporting = options;
  reporting.warnings = &findings.warnings;
  try {
    compile_gml(*copy_, std::span(sources).subspan(sources[0].text.empty() ? 1 : 0), builtins_,
                reporting);
  } catch (const CompileError& error) {
    findings.errors = error.diagnostics();
  } catch (const Error& error) {
    findings.errors.push_back({.file = std::string(key), .message = error.what()});
  }
  for (std::vector<Diagnostic>* list : {&findings.errors, &findings.warnings}) {
    std::erase_if(*list, [&](const Diagnostic& each) { return each.file != key; });
  }
  return findings;
}

}  // namespace windlass::tools
