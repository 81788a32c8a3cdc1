#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

// Paths are UTF-8 strings, which keeps <filesystem> out of headers. Failures throw Error.
namespace windlass {

/// Maps a file into memory.
Blob read_file(const std::string& path);

/// Writes to a temporary file beside `path` and renames it, so that a failure leaves the old file
/// whole. Creates the folders above it.
void write_file(const std::string& path, Bytes content);

bool is_file(const std::string& path);
bool is_folder(const std::string& path);

/// The files below a folder, as sorted relative paths with `/`. Links to folders are not followed,
/// and names that begin with a dot are left out.
std::vector<std::string> list_files(const std::string& folder, bool recursive = true);

std::string join_path(std::string_view folder, std::string_view name);
/// The same, as Windows would find it: `name` may use backslashes, and each part that does not
/// exist as it is written matches in any case.
std::string join_in_any_case(std::string_view folder, std::string name);
/// "." for a bare name.
std::string parent_path(const std::string& path);
std::string file_name(const std::string& path);

/// Whether a file that exists is below a folder, once links and `..` are resolved.
bool is_inside(const std::string& path, const std::string& folder);

/// A new folder that only this user can read. It is removed with this object.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace windlass
