#pragma once

#include <map>

#include "vm/guest/interpreter.h"
#include "vm/hexvm/image.h"

namespace windlass::vm::hexvm {

/// How long the data of the WRITE at an offset was when it first ran.
using WriteSizes = std::map<std::uint32_t, std::size_t>;

/// Fills `write_sizes` as it runs, if that is given.
std::unique_ptr<Interpreter> make_interpreter(const Image& image, Surroundings surroundings,
                                              WriteSizes* write_sizes = nullptr);

}  // namespace windlass::vm::hexvm
