#pragma once

#include "formats/base/blob.h"

namespace windlass::tools {

/// What stands for the demo as a GAME, unless a file has that name.
inline constexpr std::string_view demo_name = "demo";

}  // namespace windlass::tools

namespace windlass::embedded {

/// The demo's data.win.
Bytes demo_game();

}  // namespace windlass::embedded
