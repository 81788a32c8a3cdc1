#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

/// A name, a number, a string or one sign of a piece of GML.
struct GmlWord {
  std::string_view text;
  std::size_t offset = 0;
  /// From 1.
  std::size_t line = 0;
  /// Whether a dot stands before it.
  bool is_member = false;
};

/// Splits any text, even a part of a statement, which the compiler's lexer would refuse. Comments
/// and white space are left out. Strings have escapes from Studio 2.
std::vector<GmlWord> split_gml(std::string_view text, bool has_escapes);

/// Decompiled text ends with a made-up `enum Enum`, whose members are named for their values.
std::string without_enum_declaration(std::string text);
/// Declares the members of that enum which a text uses. No line moves.
std::string with_enum_declaration(std::string text, bool has_escapes);

}  // namespace windlass::tools
