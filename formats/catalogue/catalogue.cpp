#include "formats/catalogue/catalogue.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>
#include <string>
#include <unordered_map>

#include "formats/base/text.h"

namespace windlass::embedded {
std::span<const std::uint8_t> official_functions();
std::span<const std::uint8_t> official_variables();
std::span<const std::uint8_t> official_constants();
std::span<const std::uint8_t> official_checks();
}  // namespace windlass::embedded

namespace windlass::formats {
namespace {

/// The releases whose runners' lists of functions went into functions.txt, oldest first.
constexpr std::array<Release, 7> surveyed_releases = {
    {{2}, {2, 3}, {2022, 1}, {2022, 3}, {2022, 11}, {2024, 13}, {2024, 14}}};

/// Removes and returns what comes before `separator`, or everything if there is none.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view head = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(head.size() + separator.size(), text.size()));
  return head;
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  const bool found = text.ends_with(suffix);
  text.remove_suffix(found ? suffix.size() : 0);
  return found;
}

template <typename Number>
Number parse_listed_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  if (text.empty() || std::from_chars(text.data(), end, number).ptr != end) {
    throw std::logic_error("the catalogue has a bad number: " + std::string(text));
  }
  return number;
}

void parse_bound(std::string_view text, Release& release, int& bytecode) {
  constexpr std::string_view prefix = "bytecode";
  if (text.starts_with(prefix)) {
    bytecode = parse_listed_number<int>(text.substr(prefix.size()));
  } else if (const std::optional<Release> parsed = parse_release(text)) {
    release = *parsed;
  } else if (!text.empty()) {
    throw std::logic_error("the catalogue has a bad release: " + std::string(text));
  }
}

ReleaseRange parse_range(std::string_view text) {
  ReleaseRange range;
  if (text == "none") {
    range.until = range.since;
  } else if (text != "all") {
    parse_bound(take_until(text, ".."), range.since, range.since_bytecode);
    parse_bound(text, range.until, range.until_bytecode);
  }
  return range;
}

OfficialFunction parse_function(std::string_view line) {
  OfficialFunction function;
  function.name = take_until(line, "(");
  for (std::string_view list = take_until(line, ") -> "); !list.empty();) {
    std::string_view name = take_until(list, ": ");
    const ValueKinds kinds{take_until(list, ", ")};
    if (name == "...") {
      function.rest = kinds;
    } else {
      const bool is_optional = take_suffix(name, "?");
      function.parameters.push_back({name, kinds, is_optional});
    }
  }
  function.result = {take_until(line, " @ ")};
  function.releases = parse_range(line);
  return function;
}

OfficialVariable parse_variable(std::string_view line) {
  OfficialVariable variable;
  variable.name = take_until(line, ": ");
  variable.traits.is_array = take_suffix(variable.name, "[]");
  variable.kinds = {take_until(line, " ")};
  std::string_view traits = take_until(line, " @ ");
  variable.traits.is_read_only = take_suffix(traits, " read-only");
  variable.traits.is_global = traits == "global";
  variable.releases = parse_range(line);
  return variable;
}

OfficialConstant parse_constant(std::string_view line) {
  OfficialConstant constant;
  constant.name = take_until(line, " = ");
  constant.value = parse_listed_number<double>(take_until(line, " "));
  constant.family = take_until(line, " @ ");
  constant.releases = parse_range(line);
  return constant;
}

/// A line of checks.txt. Most are never asked for, so the rest waits to be parsed.
struct CheckLine {
  std::string_view name;
  std::string_view rest;
};

CheckLine split_check_line(std::string_view line) {
  const std::string_view name = take_until(line, ": ");
  return {name, line};
}

OfficialCheck parse_check(std::string_view text) {
  // In the order of OfficialCheck::Case.
  constexpr std::array<std::string_view, 8> words = {"result",    "few",    "many", "string",
                                                     "undefined", "number", "dead", "negative"};
  const auto word = std::ranges::find(words, take_until(text, " "));
  if (word == words.end()) {
    throw std::logic_error("the catalogue has a bad check: " + std::string(text));
  }
  OfficialCheck check{static_cast<OfficialCheck::Case>(word - words.begin())};
  if (check.what >= OfficialCheck::Case::String) {
    check.position = parse_listed_number<std::size_t>(take_until(text, " "));
  }
  check.outcome = text;
  return check;
}

/// The rows refer to the embedded text, which lasts as long as the program.
template <typename Row>
std::vector<Row> parse_rows(std::span<const std::uint8_t> file, Row (*parse)(std::string_view)) {
  std::vector<Row> rows;
  for (const std::string_view line :
       split_lines({reinterpret_cast<const char*>(file.data()), file.size()})) {
    if (!line.empty() && !line.starts_with('#')) {
      rows.push_back(parse(line));
    }
  }
  return rows;
}

template <typename Row>
const Row* find_row(std::span<const Row> rows, std::string_view name) {
  const auto found = std::ranges::lower_bound(rows, name, {}, &Row::name);
  return found != rows.end() && found->name == name ? &*found : nullptr;
}

struct ConstantIndex {
  ConstantIndex() {
    for (const OfficialConstant& constant : official_constants()) {
      by_name.emplace(constant.name, &constant);
      by_family[constant.family].push_back(&constant);
    }
  }

  std::unordered_multimap<std::string_view, const OfficialConstant*> by_name;
  std::unordered_map<std::string_view, std::vector<const OfficialConstant*>> by_family;
};

const ConstantIndex& constant_index() {
  static const ConstantIndex index;
  return index;
}

}  // namespace

bool ReleaseRange::contains(const Version& version) const {
  return since <= version.release && version.release < until &&
         (since_bytecode <= version.bytecode || version.is_studio2()) &&
         version.bytecode < until_bytecode;
}

bool ValueKinds::contains(std::string_view kind) const {
  for (std::string_view rest = text; !rest.empty();) {
    if (take_until(rest, "|") == kind) {
      return true;
    }
  }
  return false;
}

std::size_t OfficialFunction::required_arguments() const {
  return std::ranges::count(parameters, false, &OfficialParameter::is_optional);
}

ValueKinds OfficialFunction::kinds_at(std::size_t position) const {
  return position < parameters.size() ? parameters[position].kinds : rest;
}

std::span<const OfficialFunction> official_functions() {
  static const auto rows = parse_rows(embedded::official_functions(), parse_function);
  return rows;
}

std::span<const OfficialVariable> official_variables() {
  static const auto rows = parse_rows(embedded::official_variables(), parse_variable);
  return rows;
}

std::span<const OfficialConstant> official_constants() {
  static const auto rows = parse_rows(embedded::official_constants(), parse_constant);
  return rows;
}

const OfficialFunction* find_official_function(std::string_view name) {
  return find_row(official_functions(), name);
}

const OfficialVariable* find_official_variable(std::string_view name) {
  return find_row(official_variables(), name);
}

std::optional<double> constant_value(std::string_view name, const Version& version) {
  for (auto [found, end] = constant_index().by_name.equal_range(name); found != end; ++found) {
    if (found->second->releases.contains(version)) {
      return found->second->value;
    }
  }
  return std::nullopt;
}

std::string_view constant_name(std::string_view family, double value, const Version& version) {
  const auto& families = constant_index().by_family;
  if (const auto found = families.find(family); found != families.end()) {
    for (const OfficialConstant* constant : found->second) {
      if (constant->value == value && constant->releases.contains(version)) {
        return constant->name;
      }
    }
  }
  return {};
}

bool is_constant_family(std::string_view family) {
  return constant_index().by_family.contains(family);
}

std::vector<OfficialCheck> official_checks(std::string_view function, const Version& version) {
  static const auto lines = parse_rows(embedded::official_checks(), split_check_line);
  std::vector<OfficialCheck> checks;
  for (auto line = std::ranges::lower_bound(lines, function, {}, &CheckLine::name);
       line != lines.end() && line->name == function; ++line) {
    std::string_view rest = line->rest;
    std::string_view list = take_until(rest, " @ ");
    if (parse_range(rest).contains(version)) {
      while (!list.empty()) {
        checks.push_back(parse_check(take_until(list, ", ")));
      }
    }
  }
  return checks;
}

Presence presence_in(const OfficialFunction& function, const Version& version) {
  if (function.releases.contains(version)) {
    return Presence::Present;
  }
  const auto next = std::ranges::lower_bound(surveyed_releases, version.release);
  const bool next_has_it = version.is_studio2() && next != surveyed_releases.end() &&
                           function.releases.contains({version.bytecode, *next});
  return next_has_it ? Presence::Unknown : Presence::Absent;
}

}  // namespace windlass::formats
