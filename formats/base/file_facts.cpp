#include "formats/base/file_facts.h"

#include <chrono>
#include <filesystem>
#include <system_error>

#include "formats/base/text.h"

namespace windlass {
namespace {

std::filesystem::path path_from_utf8(const std::string& path) {
  return std::u8string(path.begin(), path.end());
}

std::string path_as_utf8(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace

FileFacts facts_of_file(const std::string& path) {
  std::error_code error;
  const std::filesystem::path file = path_from_utf8(path);
  const std::uint64_t size = std::filesystem::file_size(file, error);
  if (error) {
    return {};
  }
  const auto changed =
      std::chrono::file_clock::to_sys(std::filesystem::last_write_time(file, error));
  return {size, std::chrono::nanoseconds(changed.time_since_epoch()).count()};
}

std::string absolute_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::weakly_canonical(
      std::filesystem::absolute(path_from_utf8(path), error), error);
  return error ? path : path_as_utf8(whole);
}

std::string name_in_any_case(const std::string& folder, const std::string& name) {
  const std::string wanted = ascii_lower(name);
  std::error_code error;
  for (std::filesystem::directory_iterator at(path_from_utf8(folder), error), end;
       !error && at != end; at.increment(error)) {
    if (std::string found = path_as_utf8(at->path().filename()); ascii_lower(found) == wanted) {
      return found;
    }
  }
  return "";
}

}  // namespace windlass
