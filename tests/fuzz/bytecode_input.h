#pragma once

#include <string>

#include "formats/datawin/game_data.h"

// Inputs that are all bytecode, and of every version. The first word picks one of the scripts in
// tests/gml, compiled into a game of its own, and the rest replaces its code. Where a file has the
// link of a chain, an input has the number of the variable or function.
namespace windlass {

struct BytecodeInput {
  formats::GameData game;
  CodeId entry;
};

/// The input has at least one word.
BytecodeInput read_bytecode_input(const Blob& input);

/// The scripts' own code, a file each.
void write_bytecode_seeds(const std::string& folder);

}  // namespace windlass
