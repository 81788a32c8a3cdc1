#pragma once

#include "vm/core/script_backend.h"

namespace windlass::vm::gml {

struct Routine;

/// The machine for GameMaker's bytecode. It loads entries of the host's game.
const ScriptBackend& backend();

/// Null for a program of another machine.
const Routine* routine_of(const Program& program);

}  // namespace windlass::vm::gml
