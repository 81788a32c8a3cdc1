#pragma once

#include "tools/project/model/project.h"

namespace windlass::tools::project {

/// Compiles all of a project's GML into its game, and takes the sources out of the project. Throws
/// a CompileError with the errors of all files.
void compile_project(Project& project, const vm::BuiltinTable& builtins);

}  // namespace windlass::tools::project
