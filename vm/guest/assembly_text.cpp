#include "vm/guest/assembly_text.h"

#include <algorithm>
#include <charconv>

#include "formats/base/error.h"
#include "vm/guest/unicode.h"

namespace windlass::vm {
namespace {

constexpr std::string_view escape_letters = "nrt0e\\\"'";
constexpr std::string_view escape_meanings{"\n\r\t\0\x1b\\\"'", 8};
constexpr int predefined_pass = -1;

bool is_assembly_digit(char c) { return c >= '0' && c <= '9'; }

bool is_assembly_letter(char c) {
  return is_assembly_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         c == '.';
}

std::string in_lower_case(std::string word) {
  for (char& c : word) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return word;
}

/// Addition that wraps, since a sum is only checked once it is complete.
std::int64_t add_terms(std::int64_t sum, std::int64_t term, bool subtract) {
  const auto left = static_cast<std::uint64_t>(sum);
  const auto right = static_cast<std::uint64_t>(term);
  return static_cast<std::int64_t>(subtract ? left - right : left + right);
}

}  // namespace

AssemblyText::AssemblyText(std::string_view file, std::string_view text)
    : file_(file), text_(text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text) {}

void AssemblyText::predefine(std::string name, std::int64_t value) {
  definitions_[{0, std::move(name)}] = {value, predefined_pass};
}

void AssemblyText::run_passes(const std::function<void()>& pass) {
  constexpr int most_passes = 16;
  do {
    last_pass_ = pass_ > 0 && (!changed_ || pass_ == most_passes);
    ++pass_;
    changed_ = false;
    unread_ = text_;
    line_ = 0;
    scope_ = 1;
    pass();
  } while (!last_pass_);
}

void AssemblyText::reject(std::string_view cause) const { fail("{}:{}: {}", file_, line_, cause); }

void AssemblyText::expected(std::string_view what) const {
  const Token* found = peek();
  reject(found != nullptr ? fmt::format("expected {}, found {}", what, quote_bytes(found->text))
                          : fmt::format("{} needs {}", mnemonic_, what));
}

std::string AssemblyText::read_quoted(std::string_view& rest) const {
  const char quote = rest.front();
  std::string content;
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == quote) {
      rest.remove_prefix(at + 1);
      return content;
    }
    if (rest[at] != '\\') {
      content += rest[at];
    } else if (++at == rest.size()) {
      break;
    } else if (const auto known = escape_letters.find(rest[at]); known != std::string_view::npos) {
      content += escape_meanings[known];
    } else {
      const std::string_view digits = rest.substr(at + 1, 2);
      const char* end = digits.data() + digits.size();
      std::uint8_t byte = 0;
      if (rest[at] != 'x' || digits.size() != 2 ||
          std::from_chars(digits.data(), end, byte, 16).ptr != end) {
        reject(R"(unknown escape; there are \n \r \t \0 \e \\ \" \' and \xHH)");
      }
      content += static_cast<char>(byte);
      at += 2;
    }
  }
  reject("the closing quote is missing");
}

std::int64_t AssemblyText::read_number(const std::string& word) const {
  const bool hexadecimal = word.starts_with("0x") || word.starts_with("0X");
  const char* end = word.data() + word.size();
  std::int64_t value = 0;
  const auto parsed =
      std::from_chars(word.data() + (hexadecimal ? 2 : 0), end, value, hexadecimal ? 16 : 10);
  if (parsed.ec != std::errc() || parsed.ptr != end) {
    reject(fmt::format("{} is not a whole number below 2^63", word));
  }
  return value;
}

void AssemblyText::split_line(std::string_view line) {
  tokens_.clear();
  next_token_ = 0;
  bool after_comma = false;
  while (!line.empty() && line.front() != ';' && line.front() != '#') {
    const char first = line.front();
    if (first == ' ' || first == '\t' || first == '\r' || first == ',') {
      after_comma = after_comma || first == ',';
      line.remove_prefix(1);
      continue;
    }
    Token token{.after_comma = std::exchange(after_comma, false)};
    if (first == '"') {
      token.type = Token::Type::String;
      token.text = read_quoted(line);
    } else if (first == '\'') {
      token.type = Token::Type::Number;
      token.text = read_quoted(line);
      if (token.text.size() != 1) {
        reject("single quotes hold one byte; use double quotes for a string");
      }
      token.number = static_cast<std::uint8_t>(token.text.front());
    } else if (is_assembly_letter(first)) {
      token.text.assign(line.begin(), std::ranges::find_if_not(line, is_assembly_letter));
      line.remove_prefix(token.text.size());
      token.type = is_assembly_digit(first) ? Token::Type::Number : Token::Type::Word;
      token.number = is_assembly_digit(first) ? read_number(token.text) : 0;
    } else if (std::string_view(":=+-[]").find(first) != std::string_view::npos) {
      token.text = first;
      line.remove_prefix(1);
    } else {
      reject(fmt::format("unexpected character {}", quote_bytes(line.substr(0, 1))));
    }
    tokens_.push_back(std::move(token));
  }
}

const AssemblyText::Token* AssemblyText::peek(std::size_t ahead) const {
  return next_token_ + ahead < tokens_.size() ? &tokens_[next_token_ + ahead] : nullptr;
}

bool AssemblyText::at_sign(std::string_view sign, std::size_t ahead) const {
  const Token* token = peek(ahead);
  return token != nullptr && token->type == Token::Type::Sign && token->text == sign;
}

bool AssemblyText::next_statement(std::size_t here) {
  if (!at_end()) {
    expected("the end of the line");
  }
  while (!at_end() || !unread_.empty()) {
    if (at_end()) {
      const std::string_view line = unread_.substr(0, unread_.find('\n'));
      unread_.remove_prefix(std::min(line.size() + 1, unread_.size()));
      ++line_;
      split_line(line);
      continue;
    }
    if (peek()->type != Token::Type::Word) {
      expected("an instruction or a label");
    }
    mnemonic_ = tokens_[next_token_++].text;
    if (accept(":")) {
      define({scope_, mnemonic_}, static_cast<std::int64_t>(here));
    } else if (accept("=")) {
      define({0, mnemonic_}, number("a value", INT64_MIN, INT64_MAX));
      if (!at_end()) {
        expected("the end of the line");
      }
    } else {
      mnemonic_ = in_lower_case(mnemonic_);
      return true;
    }
  }
  return false;
}

void AssemblyText::define(const Key& key, std::int64_t value, bool made_by_use) {
  const auto [found, is_new] = definitions_.try_emplace(key);
  Definition& definition = found->second;
  if (definition.pass == predefined_pass) {
    reject(fmt::format("{} is a predefined name", key.second));
  }
  const auto same_name = definitions_.find({key.first == 0 ? scope_ : 0, key.second});
  if (definition.pass == pass_ || same_name != definitions_.end()) {
    reject(fmt::format("{} is defined twice", key.second));
  }
  changed_ = changed_ || is_new || definition.value != value;
  if (changed_ && last_pass_) {
    reject(fmt::format("the value of {} depends on itself", key.second));
  }
  definition = {value, pass_, made_by_use};
}

const AssemblyText::Definition* AssemblyText::look_up(const std::string& name) const {
  auto found = definitions_.find({scope_, name});
  if (found == definitions_.end()) {
    found = definitions_.find({0, name});
  }
  return found == definitions_.end() ? nullptr : &found->second;
}

bool AssemblyText::at_end() const { return peek() == nullptr; }

bool AssemblyText::at_string() const { return !at_end() && peek()->type == Token::Type::String; }

bool AssemblyText::at_label() const {
  return !at_end() && peek()->type == Token::Type::Word &&
         definitions_.contains({scope_, peek()->text});
}

bool AssemblyText::accept(std::string_view word) {
  const bool matches = !at_end() && !at_string() && peek()->type != Token::Type::Number &&
                       in_lower_case(peek()->text) == word;
  next_token_ += matches ? 1 : 0;
  return matches;
}

bool AssemblyText::accept_name(std::string_view name) {
  const bool matches = !at_end() && peek()->type == Token::Type::Word && peek()->text == name;
  next_token_ += matches ? 1 : 0;
  return matches;
}

std::int64_t AssemblyText::term(std::string_view what) {
  const Token* token = peek();
  if (token == nullptr || token->type == Token::Type::String || token->type == Token::Type::Sign) {
    expected(what);
  }
  ++next_token_;
  return token->type == Token::Type::Number ? token->number : value_of(token->text);
}

std::int64_t AssemblyText::value_of(const std::string& name) const {
  const Definition* definition = look_up(name);
  if (definition == nullptr && last_pass_) {
    reject(fmt::format("{} is not defined", name));
  }
  return definition != nullptr ? definition->value : 0;
}

std::int64_t AssemblyText::number(std::string_view what, std::int64_t lowest,
                                  std::int64_t highest) {
  const bool negative = accept("-");
  std::int64_t sum = add_terms(0, term(what), negative);
  while ((at_sign("+") || at_sign("-")) && !peek()->after_comma) {
    const bool subtract = tokens_[next_token_++].text == "-";
    sum = add_terms(sum, term(what), subtract);
  }
  if (last_pass_ && (sum < lowest || sum > highest)) {
    reject(fmt::format("{} is out of range for {}: {} to {}", sum, what, lowest, highest));
  }
  return std::clamp(sum, lowest, highest);
}

std::int64_t AssemblyText::number_or_new_name(std::string_view what, std::int64_t fresh,
                                              std::int64_t lowest, std::int64_t highest) {
  if (!at_end() && peek()->type == Token::Type::Word) {
    const Definition* definition = look_up(peek()->text);
    if (definition == nullptr || definition->made_by_use) {
      define({0, peek()->text}, fresh, true);
    }
  }
  return number(what, lowest, highest);
}

std::string AssemblyText::text(std::string_view what) {
  if (!at_string() && (at_end() || peek()->type != Token::Type::Word)) {
    expected(what);
  }
  return tokens_[next_token_++].text;
}

std::vector<std::uint8_t> AssemblyText::bytes() {
  std::vector<std::uint8_t> all;
  while (!at_end()) {
    if (at_string()) {
      const std::string piece = text("a string");
      all.insert(all.end(), piece.begin(), piece.end());
    } else {
      all.push_back(static_cast<std::uint8_t>(number("a byte", 0, 255)));
    }
  }
  return all;
}

std::string quote_bytes(std::string_view bytes) {
  std::string quoted = "\"";
  while (!bytes.empty()) {
    const CodePoint point = first_code_point(bytes);
    const std::size_t known = escape_meanings.find(bytes.front());
    const bool legible = (point.value >= ' ' && point.value < 0x7F) ||
                         (point.value > 0xA0 && point.size > 1 && !is_surrogate(point.value));
    if (known != std::string_view::npos && bytes.front() != '\'') {
      quoted += {'\\', escape_letters[known]};
    } else if (legible) {
      quoted += bytes.substr(0, point.size);
    } else {
      quoted += fmt::format("\\x{:02X}", static_cast<std::uint8_t>(bytes.front()));
    }
    bytes.remove_prefix(legible ? point.size : 1);
  }
  return quoted + '"';
}

std::string list_bytes(Bytes bytes) {
  const auto printable = static_cast<std::size_t>(std::ranges::count_if(
      bytes, [](std::uint8_t byte) { return (byte >= ' ' && byte < 0x7F) || byte == '\n'; }));
  if (bytes.empty() || (bytes.size() > 1 && printable * 4 >= bytes.size() * 3)) {
    return quote_bytes(as_text(bytes));
  }
  std::string list;
  for (const std::uint8_t byte : bytes) {
    list += fmt::format("{}{}", list.empty() ? "" : ", ", byte);
  }
  return list;
}

}  // namespace windlass::vm
