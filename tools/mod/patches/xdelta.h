#pragma once

#include <string>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Whether the path is a file that begins as an xdelta patch does.
bool is_xdelta(const std::string& path);

/// The game that a patch makes of an unchanged one. It runs the program xdelta3.
formats::GameData apply_xdelta(const formats::GameData& game, const std::string& patch);

}  // namespace windlass::tools
