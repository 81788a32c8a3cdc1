#include "tools/lsp/protocol.h"

#include <cctype>
#include <charconv>
#include <istream>
#include <ostream>

#include "formats/base/error.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/text/json_numbers.h"
#include "tools/analysis/gml_text.h"

namespace windlass::tools::lsp {
namespace {

constexpr std::string_view file_scheme = "file://";

std::size_t take_units(std::string_view& text) { return take_code_point(text) > 0xFFFF ? 2 : 1; }

}  // namespace

std::optional<std::string> read_message(std::istream& input) {
  constexpr std::string_view length_field = "content-length:";
  constexpr std::size_t longest_message = std::size_t{64} << 20;
  std::size_t length = 0;
  for (std::string line; std::getline(input, line) && !trim(line).empty();) {
    if (ascii_lower(line).starts_with(length_field)) {
      const std::string_view digits = trim(std::string_view(line).substr(length_field.size()));
      std::from_chars(digits.data(), digits.data() + digits.size(), length);
    }
  }
  if (!input) {
    return std::nullopt;
  }
  if (length == 0 || length > longest_message) {
    fail("standard input: a message needs a Content-Length from 1 to {}", longest_message);
  }
  std::string body(length, '\0');
  return input.read(body.data(), std::streamsize(length)) ? std::optional(body) : std::nullopt;
}

void write_message(std::ostream& output, const Json& message) {
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  output << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

std::string path_of_uri(std::string_view uri) {
  if (!uri.starts_with(file_scheme)) {
    return "";
  }
  // Our names of files have the same escapes.
  std::string path = name_from_file(uri.substr(file_scheme.size()));
  const bool has_drive = path.size() > 2 && path[0] == '/' && path[2] == ':';
  return has_drive ? path.substr(1) : path;
}

std::string uri_of_path(std::string_view path) {
  std::string uri = std::string(file_scheme) + (path.starts_with('/') ? "" : "/");
  for (const char character : path) {
    const auto byte = static_cast<unsigned char>(character);
    const bool is_plain = std::isalnum(byte) != 0 ||
                          std::string_view("/-._~:").find(character) != std::string_view::npos;
    uri += is_plain ? std::string(1, character) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

std::size_t offset_of_position(std::string_view text, const Json& position) {
  const std::size_t start =
      offset_of_line(text, formats::whole_number<std::uint32_t>(position.at("line")) + 1);
  std::string_view rest = text.substr(start, line_end(text, start) - start);
  const auto wanted = formats::whole_number<std::size_t>(position.at("character"));
  for (std::size_t units = 0; units < wanted && !rest.empty();) {
    units += take_units(rest);
  }
  return offset_in(text, rest);
}

Json position_of_offset(std::string_view text, std::size_t offset) {
  offset = std::min(offset, text.size());
  const std::size_t start = line_start(text, offset);
  std::size_t units = 0;
  for (std::string_view before = text.substr(start, offset - start); !before.empty();) {
    units += take_units(before);
  }
  return {{"line", line_of_offset(text, offset) - 1}, {"character", units}};
}

Json range_of(std::string_view text, std::size_t offset, std::size_t length) {
  return {{"start", position_of_offset(text, offset)},
          {"end", position_of_offset(text, offset + length)}};
}

}  // namespace windlass::tools::lsp
