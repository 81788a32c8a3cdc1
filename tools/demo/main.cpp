// The build runs this to compile the demo, which it then embeds in `windlass`.
#include <cstdio>

#include "engine/frame/builtins.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tools/demo/demo.h"
#include "tools/mod/apply.h"

// The libraries refer to the demo, which does not exist until this program has run.
windlass::Bytes windlass::embedded::demo_game() { return {}; }

int main(int argc, char** argv) {
  using namespace windlass;
  if (argc != 3) {
    std::fputs("usage: build_demo FOLDER OUTPUT\n", stderr);
    return 2;
  }
  try {
    tools::AppliedMods applied;
    write_file(argv[2],
               formats::write_game(tools::build_game(argv[1], engine::all_builtins(), applied)));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
