#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

/// Lines of a text that give way to others.
struct LineEdit {
  /// Counted from 0.
  std::size_t first = 0;
  std::size_t removed = 0;
  std::vector<std::string> added;

  bool operator==(const LineEdit&) const = default;
  /// Two insertions at one place do not overlap.
  bool overlaps(const LineEdit& other) const;
};

/// Gives the form of a line in which it is compared with others.
using LineForm = std::function<std::string(std::string_view)>;

/// What a unified diff does to a text. A hunk is found by its lines, whatever their indentation,
/// even if it has moved. Errors name `file` and the hunk.
std::vector<LineEdit> locate_patch(std::string_view text, std::string_view patch,
                                   std::string_view file, const LineForm& form = {});

/// Few edits that turn one text into the other, whatever their indentation.
std::vector<LineEdit> compare_lines(std::string_view old_text, std::string_view new_text,
                                    const LineForm& form = {});

/// The edits must not overlap. Insertions at one place keep their order.
std::string apply_line_edits(std::string_view text, std::vector<LineEdit> edits);

}  // namespace windlass::tools
