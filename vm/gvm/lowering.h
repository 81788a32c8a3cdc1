#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "vm/gvm/extensions.h"
#include "vm/gvm/file.h"
#include "vm/gvm/pool.h"

namespace windlass::vm::gvm {

/// An instruction that is ready to run: a type is its id, and a jump's target is a step's index.
struct Step {
  Opcode opcode = Opcode::Nothing;
  /// The payload of a constant, or the index of a fault's message.
  std::int32_t first = 0;
  /// A type's id, or the location of DEBUG.
  std::int32_t second = 0;
  /// In the file.
  std::uint32_t position = 0;
};

struct LoweredFunction {
  std::int32_t id = 0;
  std::uint32_t first_step = 0;
  std::uint32_t code_offset = 0;
  std::size_t parameters = 0;
  std::size_t locals = 0;
  /// Their targets are steps' indexes.
  std::vector<Handler> handlers;
};

struct LoweredProgram {
  /// Null if there is none with that id.
  const LoweredFunction* find(std::int32_t id) const {
    const auto index = static_cast<std::size_t>(id);
    return index < functions.size() && functions[index].id == id ? &functions[index] : search(id);
  }
  const LoweredFunction* search(std::int32_t id) const;

  std::vector<Step> steps;
  /// Sorted by id.
  std::vector<LoweredFunction> functions;
  std::vector<std::string> faults;
  std::vector<std::int32_t> natives;
  Pool pool;
};

/// Bad code becomes a Fault step, since it is an error only if it is reached.
LoweredProgram lower(std::string_view file_name, const File& file, const Extensions& extensions);

}  // namespace windlass::vm::gvm
