#include "tools/project/code/compile_project.h"

#include <utility>

namespace windlass::tools::project {

void compile_project(Project& project, const vm::BuiltinTable& builtins) {
  compile_gml(project.game, std::exchange(project.code, {}), builtins,
              {.allow_unknown_functions = true});
}

}  // namespace windlass::tools::project
