#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/base/utf8.h"
#include "vm/core/value.h"

namespace windlass::vm {

class Host;

/// GML's `string`. It runs a struct's `toString`.
std::string to_text(Host& host, const Value& value);

/// GML's `string` of a number.
std::string number_text(const Value& number);

/// Fills in `{0}`, `{1}` and so on.
std::string format_text(Host& host, std::string_view pattern, Arguments values);

/// A number with this many decimals, as Studio 1.4's C library prints it: 17 significant digits,
/// and ties away from zero.
std::string fixed_text(double number, int decimals);
/// The same for this game: from 2.3, with every digit and ties to even.
std::string fixed_text(const Host& host, double number, int decimals);

/// Reads the decimal number at the start of `text`, after any white space, and removes it.
std::optional<double> take_number(std::string_view& text);

// UTF-8. A character is a byte and the continuation bytes after it, so that text in any other
// encoding still has a length and can be cut.

inline bool is_continuation_byte(char byte) { return utf8::is_continuation(byte); }

/// Removes the first character of `text`, which is not empty. A stray byte stands for itself.
char32_t take_character(std::string_view& text);
std::size_t count_characters(std::string_view text);
/// The number of bytes in the first `count` characters, or in all if there are fewer.
std::size_t skip_characters(std::string_view text, std::size_t count);

}  // namespace windlass::vm
