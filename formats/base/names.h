#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

namespace windlass {

/// Collects the known names that are nearest to a misspelt one.
class NearNames {
 public:
  explicit NearNames(std::string_view wanted);

  void consider(std::string_view name);
  /// Considers the `name` of each row.
  template <typename Table>
  NearNames& among(const Table& table) {
    for (const auto& row : table) {
      consider(row.name);
    }
    return *this;
  }

  /// Empty if none is near.
  std::string best() const;
  /// "; did you mean a, b or c?", or nothing.
  std::string hint() const;

 private:
  std::string wanted_;
  /// The best few, by distance.
  std::vector<std::pair<std::size_t, std::string>> found_;
};

/// Turns the names of assets into names of files that are safe on every system and differ in more
/// than case. What must change is written as `%XX`, so `name_from_file` gives the name back.
class FileNamer {
 public:
  std::string file_for(std::string_view name);

 private:
  std::unordered_set<std::string> taken_;
};

std::string name_from_file(std::string_view stem);

}  // namespace windlass
