#pragma once

#include <string>

#include "tests/support/paths.h"

namespace windlass::testing {

struct ProgramResult {
  int status = 0;
  std::string output;
  std::string errors;
};

/// Runs `windlass` in a folder. The arguments are as for a shell.
ProgramResult run_program(const ScratchFolder& folder, const std::string& arguments);

}  // namespace windlass::testing
