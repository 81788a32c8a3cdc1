#pragma once

#include <string>

#include "tools/project/model/project.h"

namespace windlass::tools::project {

/// Reads a .yyp project, of Studio 2.0 or any later release. An Error names each damaged file.
Project read_yy_project(const std::string& file, const ReadOptions& options);

}  // namespace windlass::tools::project
