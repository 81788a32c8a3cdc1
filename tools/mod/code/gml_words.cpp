#include "tools/mod/code/gml_words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <optional>
#include <set>

#include "tools/decompiler/write/writer.h"

namespace windlass::tools {
namespace {

bool is_word_part(char c) {
  return c == '_' || (c & 0x80) != 0 || std::isalnum(static_cast<unsigned char>(c)) != 0;
}

std::size_t length_until(std::string_view text, std::string_view end, std::size_t from) {
  const std::size_t found = text.find(end, from);
  return found == std::string_view::npos ? text.size() : found + end.size();
}

std::size_t gml_word_length(std::string_view text, bool has_escapes) {
  if (has_escapes && (text.starts_with("@\"") || text.starts_with("@'"))) {
    return length_until(text, text.substr(1, 1), 2);
  }
  std::size_t length = 1;
  if (text[0] == '"' || text[0] == '\'') {
    while (length < text.size() && text[length] != text[0]) {
      length += has_escapes && text[length] == '\\' ? 2 : 1;
    }
    return std::min(length + 1, text.size());
  }
  while ((is_word_part(text[0]) || text[0] == '$') && length < text.size() &&
         is_word_part(text[length])) {
    ++length;
  }
  return length;
}

/// Of `Value_2` or `Value_m1`.
std::optional<std::int64_t> made_up_value(std::string_view member) {
  const std::size_t digits = std::min(member.find_first_of("0123456789"), member.size());
  std::int64_t value = 0;
  std::from_chars(member.data() + digits, member.data() + member.size(), value);
  value = member.starts_with("Value_m") ? -value : value;
  return decompiler::enum_member(value) == member ? std::optional(value) : std::nullopt;
}

}  // namespace

std::vector<GmlWord> split_gml(std::string_view text, bool has_escapes) {
  std::vector<GmlWord> words;
  std::size_t line = 1;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    std::size_t length = 1;
    if (rest.starts_with("//") || rest.starts_with("/*")) {
      length = length_until(rest, rest[1] == '/' ? "\n" : "*/", 2);
    } else if (std::isspace(static_cast<unsigned char>(rest[0])) == 0) {
      length = gml_word_length(rest, has_escapes);
      words.push_back(
          {rest.substr(0, length), at, line, !words.empty() && words.back().text == "."});
    }
    line += std::ranges::count(rest.substr(0, length), '\n');
    at += length;
  }
  return words;
}

std::string without_enum_declaration(std::string text) {
  const std::size_t start =
      text.rfind(fmt::format("\n\nenum {} {{\n    Value_", decompiler::enum_name));
  if (start != std::string::npos && text.find('}', start) + 2 == text.size()) {
    text.resize(start + 1);
  }
  return text;
}

std::string with_enum_declaration(std::string text, bool has_escapes) {
  if (text.find("Value_") == std::string::npos) {
    return text;
  }
  const std::vector<GmlWord> words = split_gml(text, has_escapes);
  std::set<std::int64_t> missing, declared;
  std::optional<std::size_t> opening;
  for (std::size_t i = 0; i + 2 < words.size(); ++i) {
    if (words[i].text == "enum" && words[i + 1].text == decompiler::enum_name) {
      opening = words[i + 2].offset + 1;
      for (; i < words.size() && words[i].text != "}"; ++i) {
        if (const auto value = made_up_value(words[i].text)) {
          declared.insert(*value);
        }
      }
    } else if (words[i].text == decompiler::enum_name && !words[i].is_member &&
               words[i + 1].text == ".") {
      const auto value = made_up_value(words[i + 2].text);
      if (!value) {
        // The author has an enum of this name.
        return text;
      }
      missing.insert(*value);
    }
  }
  std::string members;
  for (const std::int64_t value : missing) {
    members += declared.contains(value)
                   ? ""
                   : fmt::format(" {} = {},", decompiler::enum_member(value), value);
  }
  if (opening) {
    text.insert(*opening, members);
  } else if (!members.empty()) {
    text += fmt::format("\nenum {} {{{} }}\n", decompiler::enum_name, members);
  }
  return text;
}

}  // namespace windlass::tools
