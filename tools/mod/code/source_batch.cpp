#include "tools/mod/code/source_batch.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "formats/base/text.h"
#include "formats/datawin/entry_source.h"
#include "tools/mod/code/gml_words.h"

namespace windlass::tools {

void SourceBatch::add(GmlSource source) {
  source.text = with_enum_declaration(std::move(source.text), context_.game.version.is_studio2());
  sources_.push_back(std::move(source));
}

void SourceBatch::add_rewritten(GmlSource source, std::string written, std::size_t prefix) {
  rewritten_[source.file] = {std::move(written), prefix};
  add(std::move(source));
}

Diagnostic SourceBatch::as_written(Diagnostic diagnostic) const {
  const auto found = rewritten_.find(diagnostic.file);
  if (found == rewritten_.end() || diagnostic.line == 0) {
    return diagnostic;
  }
  std::vector<std::string_view> lines = split_lines(found->second.written);
  lines.resize(std::max<std::size_t>(lines.size(), 1));
  if (diagnostic.line > lines.size()) {
    diagnostic.line = static_cast<std::uint32_t>(lines.size());
    diagnostic.column = static_cast<std::uint32_t>(lines.back().size() + 1);
  } else if (diagnostic.line == 1) {
    diagnostic.column -= std::min<std::uint32_t>(found->second.prefix, diagnostic.column - 1);
  }
  diagnostic.source_line = lines[diagnostic.line - 1];
  return diagnostic;
}

void SourceBatch::compile(const vm::BuiltinTable& builtins) {
  formats::GameData& game = context_.game;
  std::vector<Diagnostic> warnings;
  CompileOptions options;
  options.warnings = &warnings;
  // Assets are renamed last, so that other mods find them. Until then a new name is a macro.
  for (const auto& [new_name, old_name] : context_.old_names) {
    options.macros.push_back({new_name, old_name});
  }
  try {
    compiled_ = compile_gml(game, sources_, builtins, options);
  } catch (const CompileError& error) {
    std::vector<Diagnostic> diagnostics = error.diagnostics();
    for (Diagnostic& diagnostic : diagnostics) {
      diagnostic = as_written(std::move(diagnostic));
    }
    throw CompileError(std::move(diagnostics));
  }
  for (const Diagnostic& warning : warnings) {
    const Diagnostic shown = as_written(warning);
    context_.warn("{}:{}:{}: {}", shown.file, shown.line, shown.column, shown.message);
  }
  for (std::size_t i = 0; i < compiled_.size(); ++i) {
    auto& source = game.code[compiled_[i].entry.index()].source;
    if (const auto found = rewritten_.find(sources_[i].file); found != rewritten_.end() && source) {
      auto shown = std::make_shared<formats::EntrySource>(*source);
      shown->text = sources_[i].text = found->second.written;
      source = std::move(shown);
    }
  }
}

std::vector<ModSource> SourceBatch::compiled_sources() const {
  std::vector<ModSource> result;
  result.reserve(compiled_.size());
  for (std::size_t i = 0; i < compiled_.size(); ++i) {
    // An entry that a hook has taken the place of has no source any more.
    if (const auto& source = context_.game.code[compiled_[i].entry.index()].source) {
      ModSource& one =
          result.emplace_back(ModSource{sources_[i].file, sources_[i].text, {compiled_[i].entry}});
      one.compiled.lines.reserve(source->marks.size());
      for (const auto& mark : source->marks) {
        one.compiled.lines.push_back({mark.offset, mark.line});
      }
    }
  }
  return result;
}

}  // namespace windlass::tools
