#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

// The mods of other tools, as the files that a mod of ours would have.

struct ImportedFile {
  /// Its place in a mod of ours, such as "sprites/spr_wall/0.png".
  std::string relative;
  /// To read it by: the other tool's own file, or one that was made from it.
  std::string path;
  /// The file that it was made from, if it was.
  std::string origin;
};

struct ImportedMod {
  std::vector<ImportedFile> files;
  std::vector<std::string> patches;
  std::vector<std::string> warnings;
};

/// A project of UndertaleModTool: a folder with a project.json. `files` are relative to `root`.
/// What has to be converted is written to the folder `scratch`.
ImportedMod import_umt_project(const std::string& root, const std::vector<std::string>& files,
                               const std::string& scratch);

/// Whether a path in lower case is in one of the folders that GMLoader has and our mods have not.
/// Its `code` folder needs no conversion.
bool is_gmloader_path(std::string_view relative);
ImportedMod import_gmloader(const std::string& root, const std::vector<std::string>& files,
                            const std::string& scratch);

}  // namespace windlass::tools
