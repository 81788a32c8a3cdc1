#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace windlass::tools {

struct ModCodeFile {
  /// The file's name without `.gml`, such as "gml_Script_jump.after".
  std::string stem;
  /// The entry that it replaces. Empty for a hook.
  std::string entry;
};

/// Nothing unless a path within a mod folder is that of GML.
std::optional<ModCodeFile> mod_code_file(std::string_view path);

}  // namespace windlass::tools
