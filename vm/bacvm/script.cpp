#include "vm/bacvm/script.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "formats/base/error.h"
#include "vm/bacvm/numbers.h"
#include "vm/guest/assembly_text.h"
#include "vm/guest/unicode.h"

namespace windlass::vm::bacvm {
namespace {

/// In the order of their enums.
constexpr std::array<std::string_view, 13> operation_names = {
    "bd", "ex", "fi", "pu", "pb", "ff", "vl", "gc", "gt", "si", "sf", "rn", "rt"};
constexpr std::array<std::string_view, 7> feed_names = {"c_eq", "c_g", "c_s", "c_eg",
                                                        "c_es", "v",   "f"};

template <typename Enum, typename Names>
std::optional<Enum> find_named(const Names& names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Enum>(found - names.begin()));
}

std::string as_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with("\xFF\xFE")) {
    return utf16_to_utf8(read_utf16(bytes.substr(2), bytes.starts_with('\xFE')));
  }
  return std::string(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0));
}

std::string_view take_line(std::string_view& rest) {
  std::string_view line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  line.remove_suffix(line.ends_with('\r') ? 1 : 0);
  return line;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  std::int64_t number = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  return parsed.ec == std::errc() && parsed.ptr == end ? std::optional(number) : std::nullopt;
}

struct SplitLine {
  std::string_view operation;
  std::string_view argument;
};

SplitLine split_at_space(std::string_view line) {
  const std::string_view operation = line.substr(0, line.find(' '));
  return {operation, line.substr(std::min(operation.size() + 1, line.size()))};
}

std::string without_comment(std::string_view line) {
  auto [operation, argument] = split_at_space(line);
  if (const std::size_t comment = argument.find(';'); comment != std::string_view::npos) {
    // The byte before the semicolon goes too, whatever it is.
    argument = argument.substr(0, comment == 0 ? 0 : comment - 1);
  }
  return fmt::format("{}{}{}", operation, argument.empty() ? "" : " ", argument);
}

Instruction translate(std::string_view line, Script& script) {
  const auto [name, argument] = split_at_space(line);
  const Instruction bad{Operation::BadArgument};
  Instruction instruction{
      find_named<Operation>(operation_names, name).value_or(Operation::Unknown)};
  switch (instruction.operation) {
    case Operation::OpenFeed: {
      const std::optional<FeedKind> kind = find_named<FeedKind>(feed_names, argument);
      return kind ? Instruction{Operation::OpenFeed, *kind} : bad;
    }
    case Operation::Goto: {
      const std::int64_t target = parse_integer(argument).value_or(-1);
      instruction.operand = static_cast<std::uint32_t>(target);
      return target >= 0 && target < std::ssize(script.lines) ? instruction : bad;
    }
    case Operation::Give:
    case Operation::DeleteVariable:
    case Operation::LoadVariable:
      instruction.operand = script.words.add(std::string(argument));
      instruction.number = parse_number(argument);
      return argument.empty() && instruction.operation != Operation::LoadVariable ? bad
                                                                                  : instruction;
    default: return instruction;
  }
}

}  // namespace

std::string_view name_of(FeedKind kind) { return feed_names[static_cast<std::size_t>(kind)]; }

std::uint32_t WordTable::add(const std::string& text) {
  const auto [found, is_new] = words_.try_emplace(text, size());
  if (is_new) {
    texts_.push_back(text);
  }
  return found->second;
}

std::uint32_t WordTable::find(const std::string& text) const {
  const auto found = words_.find(text);
  return found == words_.end() ? none : found->second;
}

Script read_script(std::string_view file, std::string_view bytes) {
  constexpr std::size_t largest_file = 64 << 20;
  if (bytes.size() > largest_file) {
    fail("{}: a BacVM program may have at most {} bytes (E0)", file, largest_file);
  }
  const std::string text = as_utf8(bytes);
  std::string_view rest = text;
  Script script{std::string(text.empty() ? "1.0" : take_line(rest))};
  const std::size_t dot = script.version.find('.');
  if (dot == std::string::npos || parse_integer(script.version.substr(0, dot)) != 1) {
    fail("{}: line 1: expected the version 1.0, found {} (E0)", file,
         quote_bytes(script.version.substr(0, 40)));
  }
  while (!rest.empty()) {
    script.lines.push_back(without_comment(take_line(rest)));
  }
  for (const std::string& line : script.lines) {
    script.instructions.push_back(translate(line, script));
  }
  auto awake = static_cast<std::uint32_t>(script.instructions.size());
  for (std::uint32_t i = awake; i-- > 0;) {
    const Operation operation = script.instructions[i].operation;
    if (operation == Operation::NegateReader || operation == Operation::PopReader ||
        operation == Operation::Unknown) {
      awake = i;
    }
    script.instructions[i].next_awake = awake;
  }
  return script;
}

std::string describe_bad_instruction(const Script& script, std::size_t index) {
  const auto [name, argument] = split_at_space(script.lines[index]);
  if (script.instructions[index].operation == Operation::Unknown) {
    return name.empty() ? "a line may not be blank or start with a space (E1)"
                        : fmt::format("unknown operation {} (E1)", quote_bytes(name));
  }
  if (argument.empty()) {
    return fmt::format("{} needs an argument (E2)", name);
  }
  if (name == "fi") {
    return fmt::format("unknown kind of feed {} (E4)", quote_bytes(argument));
  }
  return fmt::format("gt needs an instruction's number from 0 to {}, not {} (E2)",
                     script.lines.size() - 1, quote_bytes(argument));
}

}  // namespace windlass::vm::bacvm
