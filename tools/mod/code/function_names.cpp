#include "tools/mod/code/function_names.h"

#include <algorithm>
#include <set>
#include <string_view>

#include "formats/datawin/entry_names.h"

namespace windlass::tools {
namespace {

std::vector<std::string> split_path(std::string_view name) {
  std::vector<std::string> steps;
  for (std::size_t dot = 0; dot != std::string_view::npos; name.remove_prefix(dot + 1)) {
    dot = name.find('.');
    steps.emplace_back(formats::without_script_prefix(name.substr(0, dot)));
  }
  return steps;
}

bool leads_to(const std::vector<std::string>& steps, const std::vector<std::string>& path) {
  auto next = steps.begin();
  for (std::size_t i = 0; i + 1 < path.size() && next + 1 != steps.end(); ++i) {
    next += path[i] == *next ? 1 : 0;
  }
  return next + 1 == steps.end() && *next == path.back();
}

/// The entries to search. Takes off a first step that names an entry or an object.
std::set<CodeId> roots_for(OriginalCode& code, std::vector<std::string>& steps) {
  const formats::GameData& game = code.game();
  std::set<CodeId> roots;
  if (steps.size() > 1) {
    const auto object = std::ranges::find(game.objects, steps[0], &formats::Object::name);
    for (const formats::Event& event :
         object != game.objects.end() ? object->events : std::vector<formats::Event>()) {
      roots.insert(event.code);
    }
    if (const CodeId entry = code.find(steps[0]); entry && !game.code[entry.index()].parent) {
      roots.insert(entry);
    }
    roots.erase(CodeId());
  }
  if (!roots.empty()) {
    steps.erase(steps.begin());
    return roots;
  }
  const CodeId first = code.find(formats::script_entry_name(steps[0]));
  for (const formats::CodeEntry& entry : game.code) {
    if (entry.parent && (!first || entry.parent == game.code[first.index()].parent)) {
      roots.insert(entry.parent);
    }
  }
  return roots;
}

std::string label_of(const formats::GameData& game, CodeId root, const FunctionOutline& outline) {
  std::string label = game.code[root.index()].name;
  for (const std::string& step : outline.path) {
    label += step.empty() ? "" : '.' + step;
  }
  return label;
}

}  // namespace

std::string lasting_name(OriginalCode& code, CodeId entry) {
  const formats::CodeEntry& row = code.game().code[entry.index()];
  for (const FunctionOutline& outline :
       row.parent ? code.decompiler().functions(row.parent) : std::vector<FunctionOutline>()) {
    if (outline.entry == entry && row.name != formats::script_entry_name(outline.path.back())) {
      const std::vector<NamedFunction> found =
          find_functions(code, label_of(code.game(), row.parent, outline));
      return found.size() == 1 && found[0].entry == entry ? found[0].label : row.name;
    }
  }
  return row.name;
}

std::vector<NamedFunction> find_functions(OriginalCode& code, const std::string& name) {
  const formats::GameData& game = code.game();
  const CodeId entry =
      code.find(name) ? code.find(name) : code.find(formats::script_entry_name(name));
  if (entry) {
    NamedFunction function{entry, {}, game.code[entry.index()].name};
    if (const CodeId parent = game.code[entry.index()].parent) {
      for (const FunctionOutline& outline : code.decompiler().functions(parent)) {
        function.parameters = outline.entry == entry ? outline.parameters : function.parameters;
      }
    }
    return {function};
  }
  if (name.starts_with("gml_") && name.find('.') == std::string::npos &&
      formats::script_of_entry(name).empty()) {
    return {};
  }
  std::vector<std::string> steps = split_path(name);
  std::vector<NamedFunction> exact, loose;
  for (const CodeId root : roots_for(code, steps)) {
    for (const FunctionOutline& outline : code.decompiler().functions(root)) {
      if (leads_to(steps, outline.path)) {
        const std::string label = label_of(game, root, outline);
        (outline.path == steps ? exact : loose)
            .push_back({outline.entry, outline.parameters, label});
      }
    }
  }
  // A bare name must not quietly mean one of several methods.
  if (exact.empty() || steps.size() == split_path(name).size()) {
    exact.insert(exact.end(), exact.empty() || steps.size() == 1 ? loose.begin() : loose.end(),
                 loose.end());
  }
  return exact;
}

}  // namespace windlass::tools
