#include "tools/project/gmx/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/base/text.h"

namespace windlass::tools::project::gmx {

std::string with_slashes(std::string_view path) {
  std::string result(trim(path));
  std::ranges::replace(result, '\\', '/');
  return result;
}

std::string Listed::beside(std::string_view relative) const {
  return path.substr(0, path.rfind('/') + 1) + with_slashes(relative);
}

XmlFile Reader::open(const std::string& path, const char* root) const {
  return {path, project.read_text(path), root};
}

std::int32_t Reader::reference(formats::AssetKind kind, const Element& owner,
                               const char* field) const {
  const std::string name(trim(owner.text(field)));
  if (const auto found = indexes.find({kind, name}); found != indexes.end()) {
    return found->second;
  }
  if (!name.empty() && name != "<undefined>") {
    project.warnings.push_back(fmt::format("{}:{}: the project has no {} {}", owner.file().path(),
                                           owner.line(), formats::kind_name(kind), quote(name)));
  }
  return -1;
}

bool Reader::is_for_windows(const Element& owner) const {
  constexpr std::int64_t windows = 1 << 6;
  for (const Element& options : owner.child("ConfigOptions").children("Config")) {
    if (options.text("name") == configuration) {
      // The mask has more digits than a double keeps.
      const std::string_view digits = trim(options.text("CopyToMask"));
      std::int64_t targets = -1;
      std::from_chars(digits.data(), digits.data() + digits.size(), targets);
      return (targets & windows) != 0;
    }
  }
  return true;
}

}  // namespace windlass::tools::project::gmx
