// Starts a game with no window, plays one frame, and runs a line of GML inside it.
#include <fmt/core.h>

#include <exception>
#include <memory>

#include "engine/frame/builtins.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "engine/system/input_changes.h"
#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"
#include "vm/gml/library/text.h"

namespace windlass {

void run_script(const std::string& path, std::string_view gml) {
  const auto data = std::make_shared<formats::GameData>(formats::open_game(path));
  const CodeId script = tools::compile_snippet(*data, gml, engine::all_builtins()).entry;

  const TemporaryFolder saves;
  engine::HeadlessPlatform platform(engine::HeadlessPlatform::pixels_for(*data));
  engine::Game game(data, platform, {.save_folder = saves.path()});
  game.start();
  game.step({});
  game.print(vm::to_text(game, game.run(script, game.global_context())));
}

}  // namespace windlass

int main(int argc, char** argv) {
  if (argc != 3) {
    fmt::print(stderr, "usage: run_script GAME GML\n");
    return 2;
  }
  try {
    windlass::run_script(argv[1], argv[2]);
  } catch (const std::exception& error) {
    fmt::print(stderr, "run_script: {}\n", error.what());
    return 1;
  }
}
