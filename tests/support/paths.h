#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace windlass::testing {

/// A path below the root of the source tree.
std::filesystem::path source_path(std::string_view relative);

/// The built `windlass` program.
std::filesystem::path program_path();

/// An empty folder that is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view relative) const { return path_ / relative; }

  /// Creates a file and the folders above it, and returns its path.
  std::filesystem::path write(std::string_view relative, std::string_view content) const;
  std::string read(std::string_view relative) const;

 private:
  std::filesystem::path path_;
};

}  // namespace windlass::testing
