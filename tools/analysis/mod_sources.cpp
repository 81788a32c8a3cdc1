#include "tools/analysis/mod_sources.h"

#include "formats/base/names.h"
#include "formats/base/text.h"

namespace windlass::tools {

std::optional<ModCodeFile> mod_code_file(std::string_view path) {
  constexpr std::string_view ending = ".gml";
  const std::string lower = ascii_lower(path);
  if (!lower.starts_with("code/") || !lower.ends_with(ending)) {
    return std::nullopt;
  }
  path.remove_suffix(ending.size());
  const std::string stem = name_from_file(path.substr(path.rfind('/') + 1));
  return ModCodeFile{stem, stem.find('.') == std::string::npos ? stem : ""};
}

}  // namespace windlass::tools
