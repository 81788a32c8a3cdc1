#include "tools/widgets/text_buffer.h"

#include <utility>

#include "formats/base/text.h"
#include "tools/analysis/gml_text.h"
#include "tools/analysis/highlight.h"

namespace windlass::tools {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

}  // namespace

void TextBuffer::reset(std::string text) {
  text_ = std::move(text);
  done_.clear();
  undone_.clear();
  ++revision_;
  move_to(caret_);
}

std::string_view TextBuffer::selection() const {
  return std::string_view(text_).substr(selection_start(), selection_end() - selection_start());
}

void TextBuffer::move_to(std::size_t offset, bool extend) {
  caret_ = std::min(offset, text_.size());
  while (caret_ > 0 && continues_character(text_[caret_])) {
    --caret_;
  }
  anchor_ = extend ? anchor_ : caret_;
}

void TextBuffer::select(std::size_t from, std::size_t to) {
  move_to(from);
  move_to(to, true);
}

std::size_t TextBuffer::before(std::size_t offset, bool by_word) const {
  while (by_word && offset > 1 && text_[offset - 1] == ' ') {
    --offset;
  }
  if (const std::string_view word = word_before(text_, offset); by_word && !word.empty()) {
    return offset - word.size();
  }
  offset -= offset > 0 ? 1 : 0;
  while (offset > 0 && continues_character(text_[offset])) {
    --offset;
  }
  return offset;
}

std::size_t TextBuffer::after(std::size_t offset, bool by_word) const {
  while (by_word && offset + 1 < text_.size() && text_[offset] == ' ') {
    ++offset;
  }
  const bool in_word = by_word && is_name_character(text_[offset]);
  offset += offset < text_.size() ? 1 : 0;
  while (continues_character(text_[offset]) || (in_word && is_name_character(text_[offset]))) {
    ++offset;
  }
  return offset;
}

void TextBuffer::insert(std::string_view added) {
  Edit edit{selection_start(), std::string(selection()), std::string(added)};
  if (edit.removed.empty() && added.empty()) {
    return;
  }
  text_.replace(edit.offset, edit.removed.size(), edit.added);
  caret_ = anchor_ = edit.offset + edit.added.size();
  ++revision_;
  undone_.clear();
  // The letters of a word are undone together.
  if (edit.removed.empty() && edit.added.size() == 1 && is_name_character(edit.added[0]) &&
      !done_.empty() && done_.back().offset + done_.back().added.size() == edit.offset &&
      !done_.back().added.empty() && is_name_character(done_.back().added.back())) {
    done_.back().added += edit.added;
  } else {
    done_.push_back(std::move(edit));
  }
}

void TextBuffer::break_line() {
  const std::size_t start = line_start(text_, selection_start());
  const std::string_view line = std::string_view(text_).substr(start, selection_start() - start);
  std::string added = '\n' + std::string(line.substr(0, line.find_first_not_of(" \t")));
  insert(trim(line).ends_with('{') ? added.append(indentation) : added);
}

void TextBuffer::indent(bool deeper) {
  const std::size_t start = line_start(text_, selection_start());
  const std::size_t last = selection().ends_with('\n') ? selection_end() - 1 : selection_end();
  select(start, line_end(text_, last));
  std::string lines;
  for (std::string_view line : split_lines(selection())) {
    if (!deeper) {
      const std::size_t spaces = std::min(line.find_first_not_of(' '), line.size());
      line.remove_prefix(line.starts_with('\t') ? 1 : std::min(spaces, indentation.size()));
    }
    lines.append(deeper && !line.empty() ? indentation : "").append(line).append("\n");
  }
  if (!lines.empty() && !selection().ends_with('\n')) {
    lines.pop_back();
  }
  insert(lines);
  select(start, start + lines.size());
}

bool TextBuffer::find(std::string_view wanted, std::size_t from, bool backwards) {
  const std::string lower = ascii_lower(text_), needle = ascii_lower(wanted);
  std::size_t at = backwards ? lower.rfind(needle, from - 1) : lower.find(needle, from);
  if (at == std::string::npos) {
    at = backwards ? lower.rfind(needle) : lower.find(needle);
  }
  if (at == std::string::npos || needle.empty()) {
    return false;
  }
  select(at, at + needle.size());
  return true;
}

void TextBuffer::revert_last(std::vector<Edit>& from, std::vector<Edit>& to) {
  if (from.empty()) {
    return;
  }
  Edit edit = std::move(from.back());
  from.pop_back();
  text_.replace(edit.offset, edit.added.size(), edit.removed);
  caret_ = anchor_ = edit.offset + edit.removed.size();
  ++revision_;
  std::swap(edit.added, edit.removed);
  to.push_back(std::move(edit));
}

void TextBuffer::undo() { revert_last(done_, undone_); }

void TextBuffer::redo() { revert_last(undone_, done_); }

}  // namespace windlass::tools
