// A game's arguments, and the change to another game that came with it.
#include <algorithm>

#include "engine/builtins/accessors.h"
#include "engine/files/sandbox.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

/// At spaces, except between double quotes.
std::vector<std::string> split_command_line(std::string_view line) {
  std::vector<std::string> words;
  bool is_quoted = false, in_word = false;
  for (const char character : line) {
    if (character == ' ' && !is_quoted) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) {
      words.emplace_back();
    }
    if (character == '"') {
      is_quoted = !is_quoted;
    } else {
      words.back() += character;
    }
  }
  return words;
}

/// `folder` is from the working folder, even though games begin it with a slash.
void change_game(Game& game, Sandbox& sandbox, std::string_view folder, std::string_view line) {
  GameChange change{.launcher_folder = sandbox.game_folder(),
                    .arguments = split_command_line(line)};
  const auto flag = std::ranges::find(change.arguments, "-game");
  const bool names_file = change.arguments.end() - flag >= 2;
  folder.remove_prefix(std::min(folder.find_first_not_of("/\\"), folder.size()));
  const std::string start = folder.empty() ? "" : std::string(folder) + '/';
  const std::string file = start + (names_file ? *(flag + 1) : "data.win");
  change.data_file = sandbox.own_file(file);
  if (change.data_file.empty()) {
    vm::raise("the game to change to, {}, is not among this game's files", file);
  }
  change.working_folder = sandbox.folder_from_root(start);
  game.next_game = std::move(change);
  game.world().request = {Request::Kind::EndGame};
}

}  // namespace

void declare_launching(vm::BuiltinTable& table) {
  table.add("game_change", change_game);
  table.add("parameter_count", [](Game& game) { return game.options.arguments.size(); });
  table.add("parameter_string", [](Game& game, int index) -> std::string {
    if (index == 0) {
      return std::string(Sandbox::game_root) + game.data().general.name + ".exe";
    }
    const std::vector<std::string>& arguments = game.options.arguments;
    return index > 0 && index <= std::ssize(arguments) ? arguments[index - 1] : "";
  });
}

}  // namespace windlass::engine
