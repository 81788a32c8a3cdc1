#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace windlass::tools {

enum class Shade : std::uint8_t { Plain, Name, Keyword, Call, Number, String, Comment };

struct ShadedText {
  Shade shade = Shade::Plain;
  std::string_view text;
};

/// Cuts GML into pieces that together are all of it. It accepts any text, however unfinished.
/// Before Studio 2 a backslash in a string escapes nothing.
std::vector<ShadedText> highlight(std::string_view text, bool has_escapes);
/// The same, line by line and without the line ends.
std::vector<std::vector<ShadedText>> highlight_lines(std::string_view text, bool has_escapes);

bool is_name_character(char character);

}  // namespace windlass::tools
