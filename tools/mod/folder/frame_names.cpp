#include "tools/mod/folder/frame_names.h"

#include <charconv>

#include "formats/base/error.h"

namespace windlass::tools {

FrameName parse_frame_name(const ModFile& file, const std::set<std::string>& whole_names) {
  const std::string_view stem = file.stem;
  const std::string_view head = stem.substr(0, stem.find_last_not_of("0123456789") + 1);
  std::uint16_t number = 0;
  const bool numbered =
      std::from_chars(stem.data() + head.size(), stem.data() + stem.size(), number).ec ==
      std::errc();
  if (file.ending != ".png" && file.ending != ".gif") {
    return {file.stem};
  }
  if (!file.subfolder.empty()) {
    if (!numbered) {
      fail("{}: the frames in a sprite's folder are numbered: 0.png, 1.png and so on", file.path);
    }
    return {file.subfolder, number};
  }
  if (numbered && !whole_names.contains(file.stem)) {
    if (head.ends_with("_strip") && number > 0) {
      return {std::string(head.substr(0, head.size() - 6)), std::nullopt, number};
    }
    if (head.ends_with('_')) {
      return {std::string(head.substr(0, head.size() - 1)), number};
    }
  }
  return {file.stem};
}

}  // namespace windlass::tools
