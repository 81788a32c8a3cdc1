#include "tools/session/playable.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/memory_limit.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"
#include "tools/demo/demo.h"
#include "tools/project/build.h"

namespace windlass::tools {
namespace {

/// A folder that holds a project and a compiled game stands for the game.
std::optional<formats::GameData> compiled_game_in(const std::string& folder) {
  try {
    return formats::open_game(folder);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

formats::GameData open_game_argument(const std::string& path, const std::string& target,
                                     const std::string& configuration) {
  if (path == demo_name && !is_file(path) && !is_folder(path)) {
    return formats::load_game(Blob(nullptr, embedded::demo_game()), path);
  }
  const bool wants_project = !target.empty() || !configuration.empty();
  auto game = is_folder(path) && !wants_project ? compiled_game_in(path) : std::nullopt;
  if (const std::string file = game ? "" : project::find_project_file(path); !file.empty()) {
    const project::BuiltProject built = project::build_project(
        file, {target, configuration, project::usual_cache_file(file)}, engine::all_builtins());
    print_warnings(built.warnings);
    return project::open_built_project(built);
  }
  if (wants_project) {
    fail("{}: is not a source project, so it has no target or configuration to choose", path);
  }
  if (!game) {
    game = formats::open_game(path);
  }
  print_warnings(game->warnings);
  return std::move(*game);
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    fmt::print(stderr, "windlass: warning: {}\n", printable(warning));
  }
}

formats::GameData open_playable(const std::string& path, const std::string& target,
                                const std::string& configuration) {
  formats::GameData game =
      open_game_argument(path.empty() ? std::string(demo_name) : path, target, configuration);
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
