#include "engine/gpu/glsl_tokens.h"

#include <algorithm>
#include <string>

namespace windlass::engine {
namespace {

bool is_word_character(char c) {
  return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

std::size_t gap_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("//")) {
      at += std::min(rest.find('\n'), rest.size());
    } else if (rest.starts_with("/*")) {
      at += std::min(rest.find("*/", 2), rest.size() - 2) + 2;
    } else if (rest.starts_with("#version") || rest.starts_with("#extension")) {
      at += std::min(rest.find_first_of("\r\n"), rest.size());
    } else if (static_cast<unsigned char>(rest[0]) <= ' ' || (rest[0] & 0x80) != 0) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

}  // namespace

std::vector<GlslToken> split_glsl(std::string_view source) {
  std::vector<GlslToken> tokens;
  while (true) {
    const std::string_view gap = source.substr(0, gap_length(source));
    source.remove_prefix(gap.size());
    if (source.empty()) {
      return tokens;
    }
    const auto length = std::max<std::size_t>(
        1, std::ranges::find_if_not(source, is_word_character) - source.begin());
    const bool same_line =
        !tokens.empty() &&
        (gap.find_first_of("\r\n") == std::string_view::npos || tokens.back().text == "\\");
    tokens.push_back({gap, source.substr(0, length),
                      source[0] == '#' || (same_line && tokens.back().in_directive)});
    source.remove_prefix(length);
  }
}

bool is_listed_word(std::string_view word, std::string_view list) {
  return list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

}  // namespace windlass::engine
