#pragma once

#include <iosfwd>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

// The Language Server Protocol's framing, addresses and positions.
namespace windlass::tools::lsp {

using Json = nlohmann::json;

/// The body of the next message, or nothing at the input's end. Throws an Error for a bad header.
std::optional<std::string> read_message(std::istream& input);
void write_message(std::ostream& output, const Json& message);

/// Empty unless it is the address of a file.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

/// A position is a line and a number of UTF-16 units, both from 0. One out of bounds is moved in.
std::size_t offset_of_position(std::string_view text, const Json& position);
Json position_of_offset(std::string_view text, std::size_t offset);
Json range_of(std::string_view text, std::size_t offset, std::size_t length);

}  // namespace windlass::tools::lsp
