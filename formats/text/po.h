#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::formats {

/// An entry of a gettext catalogue.
struct Message {
  /// `msgctxt`; empty for none.
  std::string context;
  std::string source;
  /// Empty if it is not translated. Of plural forms, the first.
  std::string translation;
  /// For the translator: the `#.` lines. They are written, but not read.
  std::vector<std::string> comments;
  /// The `#:` line, likewise.
  std::string reference;
  bool is_fuzzy = false;
  /// Where it begins in the file that it was read from.
  std::size_t line = 0;
};

/// The character set that the header of a PO file names, found in its undecoded bytes. Empty for
/// none and for UTF-8.
std::string po_charset(std::string_view raw);

/// Without the header and obsolete entries. The text has `\n` line ends. Errors begin with `name`.
std::vector<Message> parse_po(std::string_view text, const std::string& name);

std::string write_po(const std::vector<Message>& messages, std::string_view project);

}  // namespace windlass::formats
