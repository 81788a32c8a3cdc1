#pragma once

#include "tools/cli/command.h"
#include "tools/session/playable.h"

// --max-memory, of the commands that run a game's code.
namespace windlass::tools {

Option memory_option(std::optional<std::int64_t>& megabytes);

}  // namespace windlass::tools
