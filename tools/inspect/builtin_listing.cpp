#include "tools/inspect/builtin_listing.h"

#include <algorithm>
#include <map>
#include <set>

#include "vm/core/builtins.h"

namespace windlass::tools {
namespace {

constexpr std::size_t listing_width = 120;

std::string wrapped(const std::set<std::string>& words) {
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (text.size() - line_start + word.size() >= listing_width) {
      text += '\n';
      line_start = text.size();
    } else if (!text.empty()) {
      text += ' ';
    }
    text += word;
  }
  return text;
}

}  // namespace

std::string list_builtins(const vm::BuiltinTable& table) {
  std::map<std::string, std::set<std::string>> topics;
  const auto add = [&](std::string_view topic, std::string_view name, std::string_view mark) {
    if (name.find("color") == std::string_view::npos && !name.starts_with('@')) {
      topics[std::string(topic)].insert(fmt::format("{}{}", name, mark));
    }
  };
  for (const vm::BuiltinFunction& function : table.functions()) {
    add(function.topic, function.name, function.unavailable ? "()*" : "()");
  }
  for (const vm::BuiltinVariable& variable : table.variables()) {
    add(variable.topic, variable.name, variable.is_array ? "[]" : "");
  }
  std::string page =
      "# Built-ins\n\n"
      "`windlass builtins` writes this page from the table that the machine and the compiler use.\n"
      "A name with `colour` may also be spelled with `color`. `*` marks what the sandbox "
      "withholds.\n";
  for (const auto& [topic, names] : topics) {
    std::string heading = topic;
    std::replace(heading.begin(), heading.end(), '_', ' ');
    page += fmt::format("\n## {}\n\n```\n{}\n```\n", heading, wrapped(names));
  }
  return page;
}

}  // namespace windlass::tools
