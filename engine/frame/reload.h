#pragma once

#include "vm/core/host.h"

namespace windlass::engine {

/// To be called after the host's game data has been swapped.
void reload_graphics(vm::Host& host);

}  // namespace windlass::engine
