#include "tools/project/code/compile_project.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"

namespace windlass::tools::project {
namespace {

/// Cuts a file into scripts at its `#define` lines. The first part is what comes before them.
std::vector<GmlSource> split_at_defines(const GmlSource& whole) {
  constexpr std::string_view mark = "#define ";
  std::vector<GmlSource> parts = {{whole.entry, whole.file, "", whole.first_line}};
  std::uint32_t next_line = whole.first_line;
  for (const std::string_view line : split_lines(whole.text)) {
    ++next_line;
    if (line.starts_with(mark)) {
      const std::string_view rest = trim(line.substr(mark.size()));
      parts.push_back({formats::script_entry_name(rest.substr(0, rest.find_first_of(" \t/("))),
                       whole.file, "", next_line});
    } else {
      parts.back().text.append(line).push_back('\n');
    }
  }
  return parts;
}

/// Before 2.3 a script may have tabs, each of which is a script. The first tab is the script
/// itself.
void add_script(std::vector<GmlSource>& sources, GmlSource script) {
  std::vector<GmlSource> parts = split_at_defines(script);
  if (parts.size() > 1 && trim(parts[0].text).empty()) {
    parts.erase(parts.begin());
    parts[0].entry = std::move(script.entry);
  }
  std::ranges::move(parts, std::back_inserter(sources));
}

void add_extension_file(std::vector<GmlSource>& sources, const GmlSource& file) {
  std::vector<GmlSource> parts = split_at_defines(file);
  // What comes before the first function may declare macros, and from 2.3 functions.
  parts[0].entry =
      formats::global_script_entry_name("__extension_" + std::to_string(sources.size()));
  const bool has_preamble = !trim(parts[0].text).empty();
  std::move(parts.begin() + (has_preamble ? 0 : 1), parts.end(), std::back_inserter(sources));
}

}  // namespace

void compile_project(Project& project, const vm::BuiltinTable& builtins) {
  formats::GameData& game = project.game;
  std::vector<GmlSource> sources;
  for (GmlSource& source : std::exchange(project.code, {})) {
    if (!formats::script_of_entry(source.entry).empty() &&
        source.text.find("#define ") != std::string::npos) {
      add_script(sources, std::move(source));
    } else {
      sources.push_back(std::move(source));
    }
  }
  for (const GmlSource& file : std::exchange(project.extension_code, {})) {
    add_extension_file(sources, file);
  }

  std::vector<Diagnostic> warnings;
  compile_gml(game, sources, builtins,
              {.is_whole_game = true,
               .short_circuits = project.short_circuits,
               .configurations = project.configurations,
               .macros = project.macros,
               .instance_names = project.instance_names,
               .warnings = &warnings});
  for (const Diagnostic& warning : warnings) {
    project.warnings.push_back(fmt::format(
        "{}:{}: {}{}", warning.file, warning.line, warning.message,
        warning.suggestion.empty() ? "" : fmt::format("; did you mean '{}'?", warning.suggestion)));
  }
  // Studio 1.4 keeps a project's macros in the game, where mods find them.
  if (!game.version.is_studio2()) {
    game.general.constants.insert(game.general.constants.end(), project.macros.begin(),
                                  project.macros.end());
  }
}

}  // namespace windlass::tools::project
