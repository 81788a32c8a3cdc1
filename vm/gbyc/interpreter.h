#pragma once

#include "vm/guest/interpreter.h"

namespace windlass::vm::gbyc {

std::unique_ptr<Interpreter> make_interpreter(Bytes program, Surroundings surroundings);

}  // namespace windlass::vm::gbyc
