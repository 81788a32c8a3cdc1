#pragma once

#include "vm/core/script_backend.h"

namespace windlass::vm::gml {

/// The machine for GameMaker's bytecode. It loads entries of the host's game.
const ScriptBackend& backend();

}  // namespace windlass::vm::gml
