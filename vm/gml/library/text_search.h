#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace windlass::vm {

/// Finds a part in texts, in linear time whatever the two hold. A short part is left to the
/// standard library, whose plain search is quicker; a long one uses Knuth-Morris-Pratt.
class TextSearch {
 public:
  /// The part must outlive the search.
  explicit TextSearch(std::string_view part);

  /// As `std::string_view::find` and `rfind`.
  std::size_t first(std::string_view text, std::size_t from = 0) const;
  std::size_t last(std::string_view text, std::size_t from = std::string_view::npos) const;
  /// Matches may overlap.
  std::size_t count(std::string_view text) const;

 private:
  /// Calls `visit(offset)` for each match until it gives false.
  template <typename Visit>
  void scan(std::string_view text, std::size_t from, Visit visit) const;

  std::string_view part_;
  /// For each prefix of the part, the length of its longest proper prefix that also ends it.
  std::vector<std::uint32_t> borders_;
};

}  // namespace windlass::vm
