#include "formats/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/base/files.h"

namespace windlass {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

/// The length of the UTF-8 sequence at the front, or 0 if it is malformed.
std::size_t sequence_length(std::string_view text, char32_t& code_point) {
  const auto lead = static_cast<unsigned char>(text[0]);
  code_point = lead;
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
    return 0;
  }
  code_point = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) {
      return 0;
    }
    code_point = code_point << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code_point >= 0xD800 && code_point < 0xE000;
  return code_point < least[length] || code_point > 0x10FFFF || surrogate ? 0 : length;
}

std::string from_wide_units(Bytes bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t value = 0;
    for (std::size_t i = 0; i < width && at + width <= bytes.size(); ++i) {
      value = value << 8 | bytes[at + (big_endian ? i : width - 1 - i)];
    }
    return value;
  };
  std::string text;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t code_point = unit(at);
    if (code_point >> 10 == 0x36 && unit(at + width) >> 10 == 0x37) {
      at += width;
      code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(text, code_point);
  }
  return text;
}

std::string from_windows_1252(Bytes bytes) {
  constexpr std::u16string_view upper = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(upper.size() == 32);
  std::string text;
  for (const std::uint8_t byte : bytes) {
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte);
  }
  return text;
}

std::string to_utf8(Bytes bytes) {
  using namespace std::string_view_literals;
  std::string_view text = as_text(bytes);
  if (text.starts_with("\xFF\xFE\0\0"sv) || text.starts_with("\0\0\xFE\xFF"sv)) {
    return from_wide_units(bytes.subspan(4), 4, bytes[0] == 0);
  }
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    return from_wide_units(bytes.subspan(2), 2, bytes[0] == 0xFE);
  }
  // With no mark, UTF-16 shows by the zero half of its first character.
  if (bytes.size() >= 2 && bytes.size() % 2 == 0 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_wide_units(bytes, 2, bytes[0] == 0);
  }
  while (text.starts_with("\xEF\xBB\xBF")) {
    text.remove_prefix(3);
  }
  return is_valid_utf8(text) ? std::string(text) : from_windows_1252(as_bytes(text));
}

void append_printable(std::string& out, std::string_view& text) {
  char32_t code_point = 0;
  const std::size_t length = sequence_length(text, code_point);
  if (length == 0 || code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0)) {
    out += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
    text.remove_prefix(1);
  } else {
    out += text.substr(0, length);
    text.remove_prefix(length);
  }
}

}  // namespace

std::string decode_text(Bytes bytes) {
  std::string text = to_utf8(bytes);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
  // Old Windows programs end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) {
    text.pop_back();
  }
  return text;
}

std::string read_text_file(const std::string& path) { return decode_text(read_file(path).bytes()); }

bool is_valid_utf8(std::string_view text) {
  while (!text.empty()) {
    char32_t code_point = 0;
    const std::size_t length = sequence_length(text, code_point);
    if (length == 0) {
      return false;
    }
    text.remove_prefix(length);
  }
  return true;
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point < 0xE000)) {
    code_point = replacement_character;
  }
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  const int tail = code_point < 0x800 ? 1 : (code_point < 0x10000 ? 2 : 3);
  text += static_cast<char>(0xFF80 >> tail | code_point >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
  }
}

char32_t take_code_point(std::string_view& text) {
  char32_t code_point = 0;
  const std::size_t length = sequence_length(text, code_point);
  text.remove_prefix(std::max<std::size_t>(length, 1));
  return length == 0 ? replacement_character : code_point;
}

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter += 'a' - 'A';
    }
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string_view::npos
             ? std::string_view()
             : text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    if (text[0] == '\n' || text[0] == '\t') {
      out += text[0];
      text.remove_prefix(1);
    } else {
      append_printable(out, text);
    }
  }
  return out;
}

std::string quote(std::string_view text) {
  constexpr std::string_view special = "\\\"\n\r\t";
  constexpr std::string_view letters = "\\\"nrt";
  std::string out = "\"";
  while (!text.empty()) {
    if (const std::size_t found = special.find(text[0]); found != std::string_view::npos) {
      out += {'\\', letters[found]};
      text.remove_prefix(1);
    } else {
      append_printable(out, text);
    }
  }
  return out + '"';
}

}  // namespace windlass
