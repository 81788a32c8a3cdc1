#include "tools/session/playable.h"

#include <algorithm>
#include <cstdio>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/memory_limit.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"
#include "tools/demo/demo.h"

namespace windlass::tools {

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

void limit_memory(std::optional<std::int64_t> megabytes, const formats::GameData& game) {
  constexpr std::size_t for_any_game = std::size_t{1536} << 20;
  // Room for its textures and sounds, once they are decoded.
  constexpr std::size_t for_each_byte = 8;
  const std::size_t file_size = game.source ? game.source->bytes.size() : 0;
  memory_limit::set(
      megabytes ? static_cast<std::size_t>(std::clamp<std::int64_t>(*megabytes, 0, INT32_MAX)) << 20
                : for_any_game + for_each_byte * file_size);
}

}  // namespace windlass::tools
