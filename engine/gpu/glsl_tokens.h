#pragma once

#include <string_view>
#include <vector>

namespace windlass::engine {

/// A word, a run of digits, or one character of any other kind.
struct GlslToken {
  /// The white space and comments before it, and any `#version` or `#extension` line.
  std::string_view gap;
  std::string_view text;
  /// Whether it is on a line of the preprocessor's.
  bool in_directive = false;
};

std::vector<GlslToken> split_glsl(std::string_view source);

/// `list` has a space before and after each of its words.
bool is_listed_word(std::string_view word, std::string_view list);

}  // namespace windlass::engine
