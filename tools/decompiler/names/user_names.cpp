#include "tools/decompiler/names/user_names.h"

#include <toml++/toml.h>

#include <algorithm>
#include <set>

#include "formats/assets/kinds.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/catalogue/catalogue.h"

namespace windlass::tools::decompiler {
namespace {

class NamesParser {
 public:
  explicit NamesParser(const std::string& path) : path_(path) {}

  UserNames parse(const toml::table& document) {
    if (document["format"].value_or(1) > 1) {
      fail("{}: needs a newer Windlass, which reads its format", path_);
    }
    for (const auto& [key, node] : document) {
      if (key != "format" && key != "enums" && key != "variables" && key != "indexes" &&
          key != "functions") {
        refuse(node,
               fmt::format("{} is none of enums, variables, indexes and functions", key.str()));
      }
    }
    for (const auto& [name, members] : table(document.get("enums"))) {
      read_enum(identifier(members, name.str()), members);
    }
    read_kinds(document.get("variables"), "", names_.variables);
    read_kinds(document.get("indexes"), "", names_.indexes);
    for (const auto& [name, function] : table(document.get("functions"))) {
      read_function(names_.functions[std::string(name.str())], function);
    }
    return std::move(names_);
  }

 private:
  [[noreturn]] void refuse(const toml::node& node, std::string_view cause) const {
    fail("{}:{}: {}", path_, node.source().begin.line, cause);
  }

  const toml::table& table(const toml::node* node) const {
    static const toml::table none;
    if (node != nullptr && !node->is_table()) {
      refuse(*node, "this must be a table");
    }
    return node != nullptr ? *node->as_table() : none;
  }

  std::string_view text(const toml::node& node) const {
    if (!node.is_string()) {
      refuse(node, "this must be text in quotes");
    }
    return node.as_string()->get();
  }

  std::string identifier(const toml::node& node, std::string_view name) const {
    const std::string lower = ascii_lower(name);
    if (lower.empty() || (lower[0] >= '0' && lower[0] <= '9') ||
        lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
      refuse(node, fmt::format("{} cannot be a name in GML", quote(name)));
    }
    return std::string(name);
  }

  std::string kind(const toml::node& node, std::string_view word) const {
    static const std::set<std::string_view> plain{"bool", "colour", "key", "instance", "number"};
    word = word == "color" ? "colour" : word;
    if (names_.enums.contains(word) || plain.contains(word) || formats::is_constant_family(word)) {
      return std::string(word);
    }
    const auto asset = formats::find_kind(word);
    if (!asset) {
      refuse(node, fmt::format("{} is no enum of this file, and no kind such as sprite, object, "
                               "bool, colour, key or number",
                               quote(word)));
    }
    return std::string(formats::kind_name(*asset));
  }

  /// A list counts from 0, and a table gives each value.
  void read_enum(const std::string& name, const toml::node& node) {
    auto& members = names_.enums[name];
    if (const toml::array* list = node.as_array()) {
      for (const toml::node& member : *list) {
        members.emplace_back(std::ssize(members), identifier(member, text(member)));
      }
    } else {
      for (const auto& [member, value] : table(&node)) {
        if (!value.is_integer()) {
          refuse(value, "the value of an enum's member is a whole number");
        }
        members.emplace_back(value.as_integer()->get(), identifier(value, member.str()));
      }
    }
    std::ranges::sort(members);
    std::set<std::string_view> seen;
    for (const auto& [value, member] : members) {
      if (!seen.insert(member).second) {
        refuse(node, fmt::format("the enum {} has {} twice", name, member));
      }
    }
  }

  /// TOML reads `global.skin` as a table within a table.
  void read_kinds(const toml::node* node, const std::string& owner,
                  UserNames::ByName<std::string>& kinds) const {
    for (const auto& [key, value] : table(node)) {
      const std::string name = owner + std::string(key.str());
      if (value.is_table() && owner.empty()) {
        read_kinds(&value, name + '.', kinds);
      } else {
        kinds[name] = kind(value, text(value));
      }
    }
  }

  void read_function(UserNames::Function& function, const toml::node& node) const {
    for (const auto& [key, value] : table(&node)) {
      if (key == "returns") {
        function.result = kind(value, text(value));
        continue;
      }
      if (key != "parameters" || !value.is_array()) {
        refuse(value, R"(a function has parameters = ["name: kind", ...] and returns = "kind")");
      }
      for (const toml::node& item : *value.as_array()) {
        const std::string_view both = text(item);
        const std::size_t colon = both.find(':');
        const std::string_view name = trim(both.substr(0, colon));
        function.parameters.push_back(
            {name.empty() ? "" : identifier(item, name),
             colon == std::string_view::npos ? "" : kind(item, trim(both.substr(colon + 1)))});
      }
    }
  }

  const std::string& path_;
  UserNames names_;
};

}  // namespace

const UserNames::Parameter* UserNames::parameter(std::string_view function,
                                                 std::int64_t number) const {
  const auto found = functions.find(function);
  const bool is_listed =
      found != functions.end() && number >= 0 && number < std::ssize(found->second.parameters);
  return is_listed ? &found->second.parameters[number] : nullptr;
}

UserNames parse_user_names(std::string_view text, const std::string& path) {
  // The parser recurses once for each part of a dotted key.
  for (const std::string_view line : split_lines(text)) {
    if (std::ranges::count(line, '.') > 100) {
      fail("{}: has a line with more than 100 dots", path);
    }
  }
  try {
    return NamesParser(path).parse(toml::parse(text));
  } catch (const toml::parse_error& error) {
    fail("{}:{}:{}: {}", path, error.source().begin.line, error.source().begin.column,
         error.description());
  }
}

UserNames read_user_names(const std::string& game_folder) {
  const std::string path = join_path(game_folder, user_names_file);
  return !game_folder.empty() && is_file(path) && is_inside(path, game_folder)
             ? parse_user_names(read_text_file(path), path)
             : UserNames();
}

}  // namespace windlass::tools::decompiler
