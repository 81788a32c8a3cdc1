#pragma once

#include "tools/cli/command.h"

namespace windlass::formats {
struct GameData;
}

// --max-memory, of the commands that run a game's code.
namespace windlass::tools {

Option memory_option(std::optional<std::int64_t>& megabytes);

/// Sets the limit for the process. With no option, a larger game gets more.
void limit_memory(std::optional<std::int64_t> megabytes, const formats::GameData& game);

}  // namespace windlass::tools
