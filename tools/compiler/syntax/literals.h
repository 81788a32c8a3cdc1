#pragma once

#include <string>
#include <string_view>

#include "tools/compiler/syntax/lexer.h"

// The parts of the lexer that read numbers and escapes. Each advances `at` or throws a Fault.
namespace windlass::tools::compiler {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_word_start(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}
inline bool is_word_part(char c) { return is_word_start(c) || is_digit(c); }

/// Decimal, `$FF`, `0xFF`, `0b11` or a colour's `#RRGGBB`.
Token read_number(std::string_view text, Position& at);

/// Appends what the escape stands for. `at` is on its backslash.
void read_escape(std::string_view text, Position& at, std::string& out);

}  // namespace windlass::tools::compiler
