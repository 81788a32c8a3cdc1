#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {

using Workshop = EditContext;
using AssetKind = AssetHandler;

template <auto table>
std::vector<std::string> names_in(const formats::GameData& game) {
  std::vector<std::string> names;
  for (const auto& row : game.*table) {
    names.push_back(row.name);
  }
  return names;
}

inline AssetKind sprite_kind() { return sprite_handler(); }
inline AssetKind background_kind() { return background_handler(); }
inline AssetKind font_kind() { return font_handler(); }
inline AssetKind sound_kind() { return sound_handler(); }
inline AssetKind path_kind() { return path_handler(); }
inline AssetKind object_kind() { return object_handler(); }
inline AssetKind room_kind() { return room_handler(); }
inline std::vector<AssetKind> asset_kinds() { return asset_handlers(); }

}  // namespace windlass::tools
