#include "tests/support/paths.h"

#include <fstream>
#include <random>
#include <sstream>

namespace windlass::testing {

std::filesystem::path source_path(std::string_view relative) {
  return std::filesystem::path(WINDLASS_SOURCE_DIR) / relative;
}

std::filesystem::path program_path() { return WINDLASS_PROGRAM; }

ScratchFolder::ScratchFolder() {
  std::random_device random;
  do {
    path_ = std::filesystem::temp_directory_path() / ("windlass-test-" + std::to_string(random()));
  } while (!std::filesystem::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view relative,
                                           std::string_view content) const {
  auto file = path_ / relative;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

std::string ScratchFolder::read(std::string_view relative) const {
  std::ostringstream content;
  content << std::ifstream(path_ / relative, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace windlass::testing
