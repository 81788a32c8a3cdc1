#include "tools/mod/code/code_checks.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/datawin/entry_names.h"
#include "formats/datawin/entry_source.h"
#include "tools/mod/hooks/code_edits.h"
#include "tools/mod/hooks/hooks.h"

namespace windlass::tools {

void warn_of_lost_functions(EditContext& context, const formats::GameData& base) {
  const formats::GameData& game = context.game;
  std::map<FunctionId, CodeId> lost;
  for (std::size_t i = 0; i < base.code.size(); ++i) {
    if (base.code[i].parent && !game.code[i].parent && game.code[i].replacement &&
        game.code[i].replacement->empty()) {
      lost[context.editor.find_function(base.code[i].name)] = base.code[i].parent;
    }
  }
  lost.erase(FunctionId());
  for (std::size_t i = 0; i < game.code.size() && !lost.empty(); ++i) {
    if (game.code[i].parent || game.code[i].name.empty()) {
      continue;
    }
    for (const formats::Instruction& instruction : formats::decode_entry(game, CodeId::at(i))) {
      if (const auto found = lost.find(instruction.function); found != lost.end()) {
        const formats::CodeEntry& script = game.code[found->second.index()];
        const std::string_view name =
            formats::without_script_prefix(game.functions[found->first.index()].name);
        context.warn(
            "{0}: no longer defines {1}, which {2} still calls, and such a call now does nothing. "
            "To rename a function with all its calls, "
            "put {{\"rename\": \"new_name\"}} in scripts/{1}.json",
            script.source ? script.source->file : script.name, name, game.code[i].name);
        lost.erase(found);
      }
    }
  }
}

void warn_of_missing_arguments(EditContext& context) {
  const formats::GameData& game = context.game;
  // How many arguments each function reads, once that was asked. A built-in counts as none.
  std::vector<std::optional<int>> reads(game.functions.size());
  const auto arguments_needed = [&](FunctionId function) {
    std::optional<int>& count = reads[function.index()];
    if (!count) {
      const CodeId script = context.editor.find_code(
          formats::script_entry_name(game.functions[function.index()].name));
      count = script ? arguments_read_by(game, script) : 0;
    }
    return *count;
  };
  for (std::size_t i = 0; i < game.code.size() && !game.version.is_modern_gml(); ++i) {
    if (!game.code[i].source || !game.code[i].replacement) {
      continue;
    }
    for (const formats::Instruction& instruction : *game.code[i].replacement) {
      const std::string_view name = called_name(game, instruction);
      const int needed = name.empty() ? 0 : arguments_needed(instruction.function);
      // A script that counts its arguments is taken to read them all.
      if (needed > 0 && instruction.low < needed && needed < max_hook_arguments) {
        context.warn("{}: {} reads {} argument{}, but is given {}",
                     formats::source_line(game, CodeId::at(i), instruction.offset)
                         .value_or(formats::SourceLine())
                         .text(),
                     name, needed, needed == 1 ? "" : "s", instruction.low);
      }
    }
  }
}

}  // namespace windlass::tools
