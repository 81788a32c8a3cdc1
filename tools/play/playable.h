#pragma once

#include <string>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Opens the GAME of `run`, or with none the demo. Throws an Error that says why if it cannot be
/// played.
formats::GameData open_playable(const std::string& path);

}  // namespace windlass::tools
