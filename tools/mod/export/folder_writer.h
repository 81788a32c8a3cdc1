#pragma once

#include <string>

#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {

/// Writes the files of a mod folder.
class FolderWriter {
 public:
  explicit FolderWriter(std::string folder) : folder_(std::move(folder)) {}

  void write(const std::string& relative, std::string_view content);
  /// A safe path with no ending, such as "sprites/spr_wall". To be asked once for each asset.
  std::string stem_for(std::string_view section, std::string_view name);
  void write_content(const std::string& stem, const AssetContent& content);
  /// In the order given.
  void write_strings(const std::vector<std::pair<std::string, std::string>>& pairs);
  /// With `base`, only the settings that differ from its.
  void write_manifest(const formats::GameData& game, const formats::GameData* base,
                      const std::vector<std::string>& removed_files = {});

  std::size_t files_written() const { return count_; }

 private:
  std::string folder_;
  std::map<std::string, FileNamer, std::less<>> namers_;
  std::size_t count_ = 0;
};

/// With the "index" that keeps new assets in their order.
Properties describe_with_index(EditContext& context, const AssetHandler& kind, std::size_t index);

}  // namespace windlass::tools
