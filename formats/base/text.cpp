#include "formats/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "formats/base/files.h"
#include "formats/base/utf8.h"

namespace windlass {
namespace {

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
  const utf8::Sequence next = utf8::decode(text);
  if (!next.is_valid() || next.value < 0x20 || (next.value >= 0x7F && next.value < 0xA0)) {
    out += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
    text.remove_prefix(1);
  } else {
    out += text.substr(0, next.size);
    text.remove_prefix(next.size);
  }
}

}  // namespace

std::string decode_text(Bytes bytes) {
  std::string text = to_utf8(bytes);
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t i = kept; i < text.size(); ++i) {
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
  // Most text is ASCII, which is passed over eight bytes at a time.
  for (std::uint64_t eight = 0; text.size() >= sizeof eight; text.remove_prefix(sizeof eight)) {
    std::memcpy(&eight, text.data(), sizeof eight);
    if ((eight & 0x8080808080808080) != 0) {
      break;
    }
  }
  while (!text.empty()) {
    const utf8::Sequence next = utf8::decode(text);
    if (!next.is_valid()) {
      return false;
    }
    text.remove_prefix(next.size);
  }
  return true;
}

void append_utf8(std::string& text, char32_t code_point) {
  const bool is_character = code_point <= utf8::last_code_point && !utf8::is_surrogate(code_point);
  utf8::encode(text, is_character ? code_point : utf8::replacement_character);
}

char32_t take_code_point(std::string_view& text) {
  const utf8::Sequence next = utf8::decode(text);
  text.remove_prefix(next.is_valid() ? next.size : 1);
  return next.is_valid() ? next.value : utf8::replacement_character;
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
