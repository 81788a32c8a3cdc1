#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"

namespace windlass::tools {

/// A program of a guest machine, which must be bound to a code entry when the game runs.
struct GuestBinding {
  CodeId entry;
  std::string file;
  Blob content;
};

/// GML that a mod gave, for errors and the debugger.
struct ModSource {
  std::string file;
  std::string text;
  CompiledEntry compiled;
};

/// A file beside the data file that the mods add, change or remove.
struct GameFile {
  /// Relative to the game's folder, with `/`.
  std::string name;
  Blob content;
  bool is_removed = false;
};

struct AppliedMods {
  std::vector<GuestBinding> guests;
  std::vector<ModSource> sources;
  std::vector<std::string> warnings;
  std::vector<GameFile> files;
};

}  // namespace windlass::tools
