#include "tools/cli/game_argument.h"

#include <algorithm>
#include <cstdio>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/datawin/editing.h"
#include "tools/demo/demo.h"

namespace windlass::tools {

Option game_option(std::string& path) {
  return {"GAME", &path,
          "A data file, its folder, a zip or apk, a self-extracting exe, or \"demo\"", "", true};
}

formats::GameData open_game_argument(const std::string& path) {
  if (path == demo_name && !is_file(path) && !is_folder(path)) {
    return formats::load_game(Blob(nullptr, embedded::demo_game()), path);
  }
  formats::GameData game = formats::open_game(path);
  print_warnings(game.warnings);
  return game;
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    fmt::print(stderr, "windlass: warning: {}\n", printable(warning));
  }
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
    entry = entry ? entry : CodeId(index.find(game.code, "gml_Script_" + name));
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
