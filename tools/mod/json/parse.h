#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace windlass::tools {

/// JSON as people write it: with comments, and with a comma after the last item. Refuses anything
/// but an object, a key that is given twice, and deep nesting. Errors name `path` and the line.
nlohmann::json parse_json_object(std::string text, const std::string& path);

}  // namespace windlass::tools
