#pragma once

#include <cstdio>
#include <string_view>

// Text from a game must not steer the terminal that shows it.
namespace windlass {

/// For results, such as source code: exact in a file or a pipe, and `printable` on a terminal.
void write_result(std::FILE* stream, std::string_view text);

/// A line of a log. A log often reaches a terminal through a pipe, so it never holds the codes that
/// begin or end an escape sequence.
void write_log_line(std::FILE* stream, std::string_view line);

}  // namespace windlass
