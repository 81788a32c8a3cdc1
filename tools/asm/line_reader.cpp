#include "tools/asm/line_reader.h"

#include <bit>
#include <charconv>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools {
namespace {

char take_escape(std::string_view& rest) {
  constexpr std::string_view letters = "\\\"nrt";
  constexpr std::string_view meanings = "\\\"\n\r\t";
  unsigned byte = 0;
  if (rest.size() >= 3 && rest[0] == 'x' &&
      std::from_chars(rest.data() + 1, rest.data() + 3, byte, 16).ptr == rest.data() + 3) {
    rest.remove_prefix(3);
    return static_cast<char>(byte);
  }
  const std::size_t found = rest.empty() ? std::string_view::npos : letters.find(rest[0]);
  if (found == std::string_view::npos) {
    fail(R"(after a backslash comes one of \ " n r t xNN)");
  }
  rest.remove_prefix(1);
  return meanings[found];
}

std::string take_asm_word(std::string_view& rest) {
  std::string word;
  bool quoted = false;
  while (!rest.empty() && (quoted || (rest[0] != ' ' && rest[0] != '\t' && rest[0] != ';'))) {
    const char next = rest[0];
    rest.remove_prefix(1);
    if (next == '"') {
      quoted = !quoted;
    } else {
      word += quoted && next == '\\' ? take_escape(rest) : next;
    }
  }
  if (quoted) {
    fail("the string has no closing quote");
  }
  return word;
}

}  // namespace

AsmLine::AsmLine(std::string_view line) {
  for (line = trim(line); !line.empty() && line[0] != ';'; line = trim(line)) {
    words_.push_back(take_asm_word(line));
  }
}

bool AsmLine::accept(std::string_view word) {
  const bool found = peek() == word;
  next_ += found ? 1 : 0;
  return found;
}

std::string AsmLine::take(std::string_view what) {
  if (done()) {
    fail("expected {}", what);
  }
  return std::move(words_[next_++]);
}

std::int64_t AsmLine::take_integer(std::int64_t least, std::int64_t most) {
  return parse_asm_integer(take("a number"), least, most);
}

double AsmLine::take_real() {
  const std::string word = take("a number");
  if (word.starts_with("bits=")) {
    return std::bit_cast<double>(parse_asm_integer(word.substr(5), INT64_MIN, INT64_MAX));
  }
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) {
    fail("expected a number, not {}", quote(word));
  }
  return value;
}

void AsmLine::expect_end() const {
  if (!done()) {
    fail("expected the end of the line, not {}", quote(peek()));
  }
}

std::int64_t parse_asm_integer(std::string_view word, std::int64_t least, std::int64_t most) {
  const bool hexadecimal = word.starts_with("0x");
  const char* const last = word.data() + word.size();
  std::int64_t value = 0;
  const auto [end, error] =
      std::from_chars(word.data() + (hexadecimal ? 2 : 0), last, value, hexadecimal ? 16 : 10);
  if (error != std::errc() || end != last || value < least || value > most) {
    fail("expected a whole number from {} to {}, not {}", least, most, quote(word));
  }
  return value;
}

}  // namespace windlass::tools
