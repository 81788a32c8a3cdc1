#include "tools/session/game_chain.h"

#include <filesystem>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "tools/session/playable.h"

namespace windlass::tools {
namespace {

std::filesystem::path resolved_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::u8string(path.begin(), path.end()), ignored);
}

}  // namespace

formats::GameData GameChain::open_first() {
  formats::GameData game = open_playable(given_.game, given_.target, given_.configuration);
  first_file_ = join_path(game.folder, file_name(game.path));
  folder_owner_ = game.folder_owner;
  std::string save_folder = default_save_folder(game);
  if (!given_.launcher.empty()) {
    const formats::GameData launcher = open_game_argument(given_.launcher);
    const std::u8string way = resolved_path(game.folder)
                                  .lexically_relative(resolved_path(launcher.folder))
                                  .generic_u8string();
    if (game.folder.empty() || launcher.folder.empty() || way.empty() || way.starts_with(u8"..")) {
      fail("{}: is not within the folder of its launcher, {}", game.path, launcher.path);
    }
    handover_.launcher_folder = launcher.folder;
    handover_.working_folder = way == u8"." ? "" : std::string(way.begin(), way.end());
    save_folder = default_save_folder(launcher);
  }
  current_.save_folder = given_.save_folder.empty() ? save_folder : given_.save_folder;
  return game;
}

formats::GameData GameChain::open() {
  if (!change_) {
    return open_first();
  }
  const bool is_first_game = resolved_path(change_->data_file) == resolved_path(first_file_);
  current_.game = change_->data_file;
  current_.arguments = change_->arguments;
  current_.mods = is_first_game ? given_.mods : std::vector<std::string>();
  current_.room.clear();
  current_.load_state.clear();
  return open_playable(current_.game);
}

void GameChain::finish(Session& session) {
  over_ = !session.changes_game();
  if (over_) {
    session.finish(false);
  } else {
    change_ = session.game().next_game;
    handover_ = session.hand_over();
  }
}

}  // namespace windlass::tools
