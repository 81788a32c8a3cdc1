#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

/// A UTF-8 text with a caret, a selection and a history of edits. Offsets count bytes.
class TextBuffer {
 public:
  /// Forgets the history.
  void reset(std::string text);
  const std::string& text() const { return text_; }
  /// Rises with every change.
  std::size_t revision() const { return revision_; }

  std::size_t caret() const { return caret_; }
  std::size_t selection_start() const { return std::min(caret_, anchor_); }
  std::size_t selection_end() const { return std::max(caret_, anchor_); }
  std::string_view selection() const;
  /// With `extend`, the selection's other end stays.
  void move_to(std::size_t offset, bool extend = false);
  void select(std::size_t from, std::size_t to);

  /// The offset one character, or one word, to either side.
  std::size_t before(std::size_t offset, bool by_word = false) const;
  std::size_t after(std::size_t offset, bool by_word = false) const;

  /// Takes the selection's place.
  void insert(std::string_view added);
  /// Keeps the line's indentation, and deepens it after an opening brace.
  void break_line();
  /// The selected lines, by one step.
  void indent(bool deeper);
  /// Selects the next place that has these letters in any case, going round at the ends.
  bool find(std::string_view wanted, std::size_t from, bool backwards);

  void undo();
  void redo();

  static constexpr std::string_view indentation = "    ";

 private:
  struct Edit {
    std::size_t offset = 0;
    std::string removed, added;
  };

  void revert_last(std::vector<Edit>& from, std::vector<Edit>& to);

  std::string text_;
  std::size_t caret_ = 0, anchor_ = 0;
  std::size_t revision_ = 0;
  std::vector<Edit> done_, undone_;
};

}  // namespace windlass::tools
