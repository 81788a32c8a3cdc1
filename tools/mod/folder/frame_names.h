#pragma once

#include <optional>
#include <set>
#include <string>

#include "tools/mod/folder/mod_folder.h"

namespace windlass::tools {

/// What the name of a picture in `sprites` says.
struct FrameName {
  std::string sprite;
  /// Of `<sprite>_<n>.png`, `<sprite>/<n>.png` or `<sprite>/<anything>_<n>.png`.
  std::optional<std::size_t> frame;
  /// Of `<sprite>_strip<n>.png`.
  std::optional<std::size_t> strip_length;
};

/// `whole_names` are those that must not be split, since a sprite is so named.
FrameName parse_frame_name(const ModFile& file, const std::set<std::string>& whole_names);

}  // namespace windlass::tools
