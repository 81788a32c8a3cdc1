#pragma once

#include <string>

#include "tools/mod/import/conversion.h"

namespace windlass::tools::foreign {

/// The first document of a YAML text. A value without quotes that JSON would read as a number or a
/// truth value becomes one. Aliases are refused. Errors name `path` and the line.
Json parse_yaml(const std::string& text, const std::string& path);

}  // namespace windlass::tools::foreign
