#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What can be told of GML from its words alone. A text that is being typed rarely parses, so none
// of this needs it to. Offsets count bytes, and results point into the text.
namespace windlass::tools {

/// The name that the offset is in, or at either end of. Empty if there is none.
std::string_view word_at(std::string_view text, std::size_t offset);
/// The part of that name before the offset.
std::string_view word_before(std::string_view text, std::size_t offset);
/// The `a` of `a.b`, for a word `b` of the text. Nothing if no dot comes before the word.
std::optional<std::string_view> owner_of(std::string_view text, std::string_view word);

inline std::size_t offset_in(std::string_view text, std::string_view part) {
  return static_cast<std::size_t>(part.data() - text.data());
}
std::size_t line_start(std::string_view text, std::size_t offset);
std::size_t line_end(std::string_view text, std::size_t offset);
/// Lines count from 1, and one past the last gives the text's end.
std::size_t offset_of_line(std::string_view text, std::uint32_t line);
std::uint32_t line_of_offset(std::string_view text, std::size_t offset);

struct OpenCall {
  std::string_view function;
  /// Counts from 0.
  std::size_t argument = 0;
};

/// The innermost call whose brackets are open at the offset.
std::optional<OpenCall> call_at(std::string_view text, std::size_t offset, bool has_escapes);
bool is_in_string_or_comment(std::string_view text, std::size_t offset, bool has_escapes);

struct Declaration {
  /// `Variable` is the first assignment to a name, since GML does not declare those.
  enum class Kind : std::uint8_t { Function, Macro, Enum, EnumMember, Global, Local, Variable };

  Kind kind = Kind::Variable;
  std::string_view name;
  /// A member's enum, or "global" for `global.name = ...`.
  std::string_view owner;
  /// All of a macro or an enum; of a function, its parameters without the brackets.
  std::string_view detail;
  /// Whether it stands outside all braces.
  bool is_top_level = false;
};

std::vector<Declaration> find_declarations(std::string_view text, bool has_escapes);
/// Each place where a name is a word of the code, and not of a comment or a string.
std::vector<std::size_t> find_word(std::string_view text, std::string_view name, bool has_escapes);
/// The `//` lines right above the offset's line, without their slashes.
std::string comment_above(std::string_view text, std::size_t offset);

}  // namespace windlass::tools
