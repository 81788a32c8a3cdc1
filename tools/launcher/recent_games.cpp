#include "tools/launcher/recent_games.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <string_view>
#include <utility>

#include "formats/base/environment.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "tools/mod/json/parse.h"

namespace windlass::tools::launcher {
namespace {

constexpr int settings_version = 1;

RecentGame game_from_json(const nlohmann::json& item) {
  RecentGame game{.path = item.at("path").get<std::string>(),
                  .title = item.value("title", ""),
                  .full_screen = item.value("full_screen", false),
                  .allow_network = item.value("allow_network", false),
                  .allow_extensions = item.value("allow_extensions", false)};
  for (const nlohmann::json& mod : item.value("mods", nlohmann::json::array())) {
    game.mods.push_back({mod.at("path").get<std::string>(), mod.value("ticked", true)});
  }
  return game;
}

nlohmann::json game_as_json(const RecentGame& game) {
  nlohmann::json mods = nlohmann::json::array();
  for (const ListedMod& mod : game.mods) {
    mods.push_back({{"path", mod.path}, {"ticked", mod.is_ticked}});
  }
  return {{"path", game.path},
          {"title", game.title},
          {"full_screen", game.full_screen},
          {"allow_network", game.allow_network},
          {"allow_extensions", game.allow_extensions},
          {"mods", mods}};
}

}  // namespace

std::vector<std::string> RecentGame::ticked_mods() const {
  std::vector<std::string> paths;
  for (const ListedMod& mod : mods) {
    if (mod.is_ticked) {
      paths.push_back(mod.path);
    }
  }
  return paths;
}

std::vector<std::string> RecentGame::play_arguments() const {
  std::vector<std::string> arguments{"run", path};
  for (const std::string& mod : ticked_mods()) {
    arguments.push_back("--mod=" + mod);
  }
  for (const auto& [is_set, flag] : {std::pair{full_screen, "--fullscreen"},
                                     {allow_network, "--allow-network"},
                                     {allow_extensions, "--allow-extensions"}}) {
    if (is_set) {
      arguments.emplace_back(flag);
    }
  }
  return arguments;
}

std::string RecentGames::usual_path() {
  return join_path(os::user_folder(os::UserFolder::Config), "windlass/launcher.json");
}

RecentGames RecentGames::read(const std::string& file) {
  RecentGames recent;
  if (!is_file(file)) {
    return recent;
  }
  const nlohmann::json json = parse_json_object(read_text_file(file), file);
  try {
    if (json.at("version").get<double>() > settings_version) {
      fail("{}: was written by a later version of Windlass", file);
    }
    for (const nlohmann::json& item : json.at("games")) {
      recent.games.push_back(game_from_json(item));
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    fail("{}: is not a list of games: {}", file, cause.substr(cause.find(' ') + 1));
  }
  return recent;
}

void RecentGames::write(const std::string& file) const {
  nlohmann::json list = nlohmann::json::array();
  for (const RecentGame& game : games) {
    list.push_back(game_as_json(game));
  }
  const nlohmann::json json{{"version", settings_version}, {"games", list}};
  write_file(file,
             as_bytes(json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n'));
}

RecentGame* RecentGames::find(const std::string& path) {
  const auto found = std::ranges::find(games, path, &RecentGame::path);
  return found != games.end() ? &*found : nullptr;
}

RecentGame& RecentGames::put_first(std::string path) {
  const auto found = std::ranges::find(games, path, &RecentGame::path);
  if (found == games.end()) {
    games.insert(games.begin(), RecentGame{std::move(path)});
  } else {
    std::rotate(games.begin(), found, found + 1);
  }
  return games.front();
}

}  // namespace windlass::tools::launcher
