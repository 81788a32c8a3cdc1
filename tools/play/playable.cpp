#include "tools/play/playable.h"

#include "formats/base/error.h"
#include "tools/cli/game_argument.h"
#include "tools/demo/demo.h"

namespace windlass::tools {

formats::GameData open_playable(const std::string& path) {
  formats::GameData game = open_game_argument(path.empty() ? std::string(demo_name) : path);
  if (!game.has_bytecode) {
    fail(
        "{}: this game was compiled to native code (YYC), so its scripts are in its program and "
        "not in this file. It can be inspected with `info` and `list`, but not played",
        game.path);
  }
  if (game.general.room_order.empty()) {
    fail("{}: this game has no room to start in", game.path);
  }
  return game;
}

}  // namespace windlass::tools
