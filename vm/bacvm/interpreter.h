#pragma once

#include "vm/bacvm/script.h"
#include "vm/guest/interpreter.h"

namespace windlass::vm::bacvm {

std::unique_ptr<Interpreter> make_interpreter(const Script& script, Surroundings surroundings);

}  // namespace windlass::vm::bacvm
