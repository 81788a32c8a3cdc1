#include "tools/analysis/highlight.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace windlass::tools {
namespace {

constexpr auto shaded_keywords = std::to_array<std::string_view>(
    {"all",     "and",     "begin", "break",    "case",   "catch",     "constructor", "continue",
     "default", "delete",  "div",   "do",       "else",   "end",       "enum",        "exit",
     "false",   "finally", "for",   "function", "global", "globalvar", "if",          "mod",
     "new",     "noone",   "not",   "or",       "other",  "repeat",    "return",      "self",
     "static",  "switch",  "then",  "throw",    "true",   "try",       "undefined",   "until",
     "var",     "while",   "with",  "xor"});

bool starts_with_digit(std::string_view text) {
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text[0])) != 0;
}

std::size_t quoted_length(std::string_view text, bool has_escapes) {
  std::size_t at = 1;
  while (at < text.size() && text[at] != text[0]) {
    at += has_escapes && text[at] == '\\' ? 2 : 1;
  }
  return at + 1;
}

ShadedText first_piece(std::string_view text, bool has_escapes) {
  if (text.starts_with("//")) {
    return {Shade::Comment, text.substr(0, text.find('\n'))};
  }
  if (text.starts_with("/*")) {
    return {Shade::Comment, text.substr(0, std::min(text.find("*/", 2), text.size()) + 2)};
  }
  if (text[0] == '"' || text[0] == '\'') {
    return {Shade::String, text.substr(0, quoted_length(text, has_escapes))};
  }
  const bool is_number = starts_with_digit(text) || text[0] == '$';
  if (!is_number && !is_name_character(text[0])) {
    // Bytes of one character stay together.
    const auto end = std::find_if(text.begin() + 1, text.end(), [](char c) {
      return c != ' ' && static_cast<unsigned char>(c) < 0x80;
    });
    return {Shade::Plain, text.substr(0, end - text.begin())};
  }
  const auto end = std::find_if(text.begin() + 1, text.end(), [&](char c) {
    return !is_name_character(c) && !(is_number && c == '.');
  });
  const std::string_view word = text.substr(0, end - text.begin());
  if (is_number) {
    return {Shade::Number, word};
  }
  if (std::ranges::binary_search(shaded_keywords, word)) {
    return {Shade::Keyword, word};
  }
  return {end != text.end() && *end == '(' ? Shade::Call : Shade::Name, word};
}

}  // namespace

bool is_name_character(char character) {
  return character == '_' || std::isalnum(static_cast<unsigned char>(character)) != 0;
}

std::vector<ShadedText> highlight(std::string_view text, bool has_escapes) {
  std::vector<ShadedText> pieces;
  while (!text.empty()) {
    pieces.push_back(first_piece(text, has_escapes));
    text.remove_prefix(pieces.back().text.size());
  }
  return pieces;
}

std::vector<std::vector<ShadedText>> highlight_lines(std::string_view text, bool has_escapes) {
  std::vector<std::vector<ShadedText>> lines(1);
  for (ShadedText piece : highlight(text, has_escapes)) {
    for (std::size_t end = 0; (end = piece.text.find('\n')) != std::string_view::npos;) {
      lines.back().push_back({piece.shade, piece.text.substr(0, end)});
      lines.emplace_back();
      piece.text.remove_prefix(end + 1);
    }
    lines.back().push_back(piece);
  }
  if (text.ends_with('\n')) {
    lines.pop_back();
  }
  return lines;
}

}  // namespace windlass::tools
