#include <fmt/core.h>

#include <algorithm>

#include "formats/datawin/game_data.h"
#include "tools/compiler/standalone.h"

namespace windlass::tools {

std::uint32_t StandaloneScript::line_of(const vm::CallSite& site) const {
  const auto found = std::ranges::find(game->code, site.entry, &formats::CodeEntry::name);
  if (found == game->code.end()) {
    return 0;
  }
  const CodeId id = found->parent ? found->parent : CodeId::at(found - game->code.begin());
  const auto compiled = std::ranges::find(entries, id, &CompiledEntry::entry);
  return compiled == entries.end() ? 0 : compiled->line_at(site.offset);
}

std::string StandaloneScript::describe(const vm::ScriptError& error) const {
  constexpr std::size_t most_calls_shown = 20;
  const std::vector<vm::CallSite>& calls = error.call_stack();
  if (calls.empty()) {
    return fmt::format("{}: {}", file, error.what());
  }
  std::string text = fmt::format("{}:{}: {}", file, line_of(calls[0]), error.what());
  for (std::size_t i = 1; i < std::min(calls.size(), most_calls_shown); ++i) {
    text += fmt::format("\n  called from {}:{}", file, line_of(calls[i]));
  }
  if (calls.size() > most_calls_shown) {
    text += fmt::format("\n  and {} more calls", calls.size() - most_calls_shown);
  }
  return text;
}

}  // namespace windlass::tools
