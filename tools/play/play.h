#pragma once

#include "tools/session/play_options.h"

namespace windlass::tools {

/// Plays a game to its end. Throws an Error for bad input, and a ScriptError for the game's own.
void play(const PlayOptions& options);

}  // namespace windlass::tools
