#pragma once

#include <string>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Whether the path is a file that is named or begins as an xdelta or BPS patch does.
bool is_xdelta(const std::string& path);

/// The game that such a patch makes of an unchanged one. Throws `formats::WrongPatchSource` if it
/// was made for another.
formats::GameData apply_xdelta(const formats::GameData& game, const std::string& patch);

}  // namespace windlass::tools
