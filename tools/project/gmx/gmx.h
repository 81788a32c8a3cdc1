#pragma once

#include <string>

#include "tools/project/model/project.h"

namespace windlass::tools::project {

/// Reads a project of Studio 1.4, given its `.project.gmx`. Throws an Error that names the damaged
/// file and the line.
Project read_gmx_project(const std::string& file, const ReadOptions& options);

}  // namespace windlass::tools::project
