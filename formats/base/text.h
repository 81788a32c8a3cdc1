#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass {

/// A text file as people save it, as UTF-8 with `\n` line ends: with or without a byte-order mark,
/// in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
std::string decode_text(Bytes bytes);

std::string read_text_file(const std::string& path);

bool is_valid_utf8(std::string_view text);
void append_utf8(std::string& text, char32_t code_point);

/// Takes one character off the front of a text that is not empty. A stray byte gives U+FFFD.
char32_t take_code_point(std::string_view& text);

std::string ascii_lower(std::string_view text);
std::string_view trim(std::string_view text);

/// Without their line ends. A final line end starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);

/// Safe to send to a terminal: control codes but tab and line feed, and stray bytes, become `\xNN`.
std::string printable(std::string_view text);

/// In double quotes and on one line, with the escapes `\\ \" \n \r \t \xNN`.
std::string quote(std::string_view text);

}  // namespace windlass
