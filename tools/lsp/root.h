#pragma once

#include <functional>
#include <memory>
#include <string>

#include "formats/base/files.h"
#include "tools/analysis/checker.h"
#include "tools/analysis/code_base.h"

namespace windlass::tools::lsp {

/// The project file or the mod folder that a file of GML belongs to. A file that has neither is a
/// mod of its own folder.
std::string find_root(const std::string& file);

/// A source project or a mod folder, with its game. A source's key is its file's path.
class Root {
 public:
  using Complain = std::function<void(const std::string& message)>;

  /// `game` is for a mod. With none, a data file is looked for in the folders above it.
  Root(std::string path, std::string game, Complain complain);
  ~Root();

  /// Reads the assets and all sources from the disk again. What cannot be read is complained of.
  void reload();
  CodeBase& code() { return *code_; }
  Checker& checker() { return *checker_; }
  /// The key of a file that is open in the editor. It becomes a source with this text, unless
  /// `file_of` made it.
  std::string open(const std::string& file, std::string text);
  /// A file with the key's text. For decompiled code, or code that is inside XML, one is made.
  std::string file_of(const std::string& key);
  bool has_made(const std::string& file) const { return made_.contains(file); }
  bool is_project() const { return !is_folder(path_); }

 private:
  void load_project();
  void load_mod();
  void start_code_base(std::shared_ptr<const formats::GameData> named);

  std::string path_, game_path_;
  Complain complain_;
  std::shared_ptr<const formats::GameData> original_;
  std::unique_ptr<CodeBase> code_;
  std::unique_ptr<Checker> checker_;
  TemporaryFolder temporary_;
  /// By file, its key.
  std::map<std::string, std::string> made_;
};

}  // namespace windlass::tools::lsp
