#include "tools/cli/game_argument.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/entry_names.h"

namespace windlass::tools {

Option game_option(std::string& path) {
  return {"GAME", &path,
          "A data file, its folder, a zip or apk, a self-extracting exe, or \"demo\"", "", true};
}

void require_bytecode(const formats::GameData& game) {
  if (!game.has_bytecode) {
    fail(
        "{}: was compiled to native code (YYC), so its scripts are in its program and not in this "
        "file",
        game.path);
  }
}

std::vector<CodeId> select_entries(const formats::GameData& game,
                                   const std::vector<std::string>& names) {
  require_bytecode(game);
  std::vector<CodeId> entries;
  for (std::size_t i = 0; names.empty() && i < game.code.size(); ++i) {
    if (!game.code[i].parent && !game.code[i].name.empty()) {
      entries.push_back(CodeId::at(i));
    }
  }
  formats::NameIndex index;
  for (const std::string& name : names) {
    CodeId entry(index.find(game.code, name));
    entry = entry ? entry : CodeId(index.find(game.code, formats::script_entry_name(name)));
    if (!entry) {
      fail("{}: has no code entry {}{}", game.path, name, NearNames(name).among(game.code).hint());
    }
    entry = game.code[entry.index()].parent ? game.code[entry.index()].parent : entry;
    if (std::find(entries.begin(), entries.end(), entry) == entries.end()) {
      entries.push_back(entry);
    }
  }
  return entries;
}

}  // namespace windlass::tools
