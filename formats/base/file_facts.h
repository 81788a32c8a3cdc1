#pragma once

#include <cstdint>
#include <string>

namespace windlass {

/// All 0 for a file that cannot be looked at.
struct FileFacts {
  std::uint64_t size = 0;
  /// Of its last change, since 1970.
  std::int64_t nanoseconds = 0;
};

FileFacts facts_of_file(const std::string& path);

/// With links and `..` resolved, as far as the path exists.
std::string absolute_path(const std::string& path);

/// The name of what a folder holds that differs from `name` only in case. Empty if there is none.
std::string name_in_any_case(const std::string& folder, const std::string& name);

}  // namespace windlass
