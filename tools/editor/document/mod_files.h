#pragma once

#include <map>
#include <optional>
#include <string>

#include "formats/base/blob.h"
#include "formats/base/files.h"

namespace windlass::tools::editor {

/// By a path within a mod folder: the file's content, or nothing for no file.
using FileChanges = std::map<std::string, std::optional<Blob>>;

/// The files of a mod folder, with changes that have not been saved yet.
///
/// Each change is also written to `.editor/unsaved` in the folder, from where the next ModFiles
/// takes it up if this one never got to save or discard it. Mods ignore names that begin with a
/// dot.
class ModFiles {
 public:
  /// The folder need not exist.
  explicit ModFiles(std::string folder);

  const std::string& folder() const { return folder_; }
  /// A temporary folder that holds all the files as they are now, to be applied or played.
  const std::string& working_copy() const { return copy_; }
  const std::map<std::string, Blob>& all() const { return files_; }
  std::optional<Blob> find(const std::string& path) const;

  /// Gives the changes that undo these.
  FileChanges change(const FileChanges& changes);
  std::size_t unsaved_count() const { return unsaved_.size(); }
  /// Whether the unsaved changes of an editor that was killed have been taken up.
  bool has_recovered() const { return has_recovered_; }

  /// Writes only the changed files. One that the editor did not write itself is first copied to
  /// `.editor/replaced`. Gives the number of those.
  std::size_t save();
  void forget_unsaved();
  /// Takes up what others have changed in the folder, but for files with unsaved changes. Says
  /// whether there was anything.
  bool follow_folder();

 private:
  std::string own_path(std::string_view part, std::string_view path = "") const;
  void set(const std::string& path, const std::optional<Blob>& content);
  void recover();
  void write_journal();

  std::string folder_;
  TemporaryFolder temporary_;
  std::string copy_;
  std::map<std::string, Blob> files_;
  /// For each changed file, what the folder had when it was last read.
  FileChanges unsaved_;
  bool has_recovered_ = false;
};

}  // namespace windlass::tools::editor
