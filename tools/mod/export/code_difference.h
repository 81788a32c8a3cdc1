#pragma once

#include <set>
#include <string>
#include <vector>

#include "tools/mod/export/folder_writer.h"
#include "tools/mod/hooks/recovery.h"

namespace windlass::tools {

/// Writes the code that two games do not share.
struct CodeDifference {
  const formats::GameData& old_game;
  /// With its hooks taken out.
  const formats::GameData& new_game;
  const RecoveredHooks& hooks;
  const vm::BuiltinTable& builtins;
  bool prefers_gml = false;
  /// The JSON of the assets that differ. It shows which new assets are in use.
  std::string asset_texts;

  void write(FolderWriter& writer, std::vector<std::string>& warnings) const;
};

}  // namespace windlass::tools
