#pragma once

#include "tools/cli/command.h"

namespace windlass::tools {

/// Runs a command, prints what it throws, and gives the exit status.
ExitStatus run_guarded(Command& command);

}  // namespace windlass::tools
