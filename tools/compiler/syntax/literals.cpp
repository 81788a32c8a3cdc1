#include "tools/compiler/syntax/literals.h"

#include <charconv>
#include <cstdint>

#include "formats/base/text.h"

namespace windlass::tools::compiler {
namespace {

char char_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }

/// 16 for what is no digit.
unsigned digit_value(char c) {
  const char lower = static_cast<char>(c | 0x20);
  if (is_digit(c)) {
    return c - '0';
  }
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

std::string read_digits(std::string_view text, Position& at, unsigned base) {
  std::string digits;
  for (;; ++at) {
    const char c = char_at(text, at);
    if (digit_value(c) < base) {
      digits += c;
    } else if (c != '_' || digits.empty() || digit_value(char_at(text, at + 1)) >= base) {
      return digits;
    }
  }
}

Token number_token(double value) { return {.kind = TokenKind::Number, .real = value}; }
Token int64_token(std::int64_t value) { return {.kind = TokenKind::Int64, .integer = value}; }

Token read_in_base(std::string_view text, Position& at, Position prefix, unsigned base) {
  const Position start = at;
  at += prefix;
  at += char_at(text, at) == '_' ? 1 : 0;
  const std::string digits = read_digits(text, at, base);
  std::uint64_t bits = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, bits, static_cast<int>(base)).ec != std::errc()) {
    throw Fault(start, digits.empty() ? "this number has no digits" : "this number is too large");
  }
  if (text[start] == '#') {
    if (digits.size() != 6) {
      throw Fault(start, "a colour has six digits, as in #FF8000");
    }
    bits = (bits & 0xFF) << 16 | (bits & 0xFF00) | bits >> 16;
  }
  return bits <= INT32_MAX ? number_token(static_cast<double>(bits))
                           : int64_token(static_cast<std::int64_t>(bits));
}

Token read_decimal(std::string_view text, Position& at) {
  const Position start = at;
  std::string digits = read_digits(text, at, 10);
  const std::size_t whole_digits = digits.size();
  if (char_at(text, at) == '.' && !is_word_start(char_at(text, at + 1))) {
    digits += '.' + read_digits(text, ++at, 10);
  }
  const bool has_sign = char_at(text, at + 1) == '-' || char_at(text, at + 1) == '+';
  const Position exponent = at + (has_sign ? 2 : 1);
  if ((char_at(text, at) | 0x20) == 'e' && is_digit(char_at(text, exponent))) {
    digits += text.substr(at, exponent - at);
    at = exponent;
    digits += read_digits(text, at, 10);
  }

  const char* end = digits.data() + digits.size();
  double real = 0;
  if (std::from_chars(digits.data(), end, real).ec != std::errc()) {
    throw Fault(start, "this number is out of range");
  }
  // A whole number that a double would round keeps all its digits.
  std::int64_t whole = 0;
  if (digits.size() == whole_digits &&
      std::from_chars(digits.data(), end, whole).ec == std::errc() &&
      (real >= 0x1p63 || static_cast<std::int64_t>(real) != whole)) {
    return int64_token(whole);
  }
  return number_token(real);
}

char32_t read_code_point(std::string_view text, Position& at, unsigned base, int most_digits) {
  const Position start = at;
  char32_t value = 0;
  for (; most_digits > 0 && digit_value(char_at(text, at)) < base; --most_digits) {
    value = value * base + digit_value(text[at++]);
  }
  if (at == start || value > 0x10FFFF) {
    throw Fault(start, "this escape names no character");
  }
  return value;
}

}  // namespace

Token read_number(std::string_view text, Position& at) {
  if (text[at] == '$' || text[at] == '#') {
    return read_in_base(text, at, 1, 16);
  }
  if (text.substr(at, 2) == "0x") {
    return read_in_base(text, at, 2, 16);
  }
  if (text.substr(at, 2) == "0b" &&
      (is_digit(char_at(text, at + 2)) || char_at(text, at + 2) == '_')) {
    return read_in_base(text, at, 2, 2);
  }
  return read_decimal(text, at);
}

void read_escape(std::string_view text, Position& at, std::string& out) {
  constexpr std::string_view letters = "abfnrtv";
  constexpr std::string_view controls = "\a\b\f\n\r\t\v";
  const char c = char_at(text, ++at);
  if (digit_value(c) < 8) {
    append_utf8(out, read_code_point(text, at, 8, 3));
  } else if (c == 'x' || c == 'u') {
    append_utf8(out, read_code_point(text, ++at, 16, c == 'x' ? 2 : 6));
  } else if (c == '\r' || c == '\n') {
    at += text.substr(at, 2) == "\r\n" ? 2 : 1;
  } else if (at < text.size()) {
    const std::size_t letter = letters.find(c);
    out += letter == std::string_view::npos ? c : controls[letter];
    ++at;
  }
}

}  // namespace windlass::tools::compiler
