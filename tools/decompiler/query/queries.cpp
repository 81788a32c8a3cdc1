#include "tools/decompiler/query/queries.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"
#include "tools/decompiler/write/writer.h"

namespace windlass::tools::decompiler {
namespace {

class Outliner {
 public:
  Outliner(CodeId entry, const formats::GameData& game)
      : code_(formats::decode_entry(game, entry)) {
    for (std::size_t i = 0; i < game.code.size(); ++i) {
      if (game.code[i].parent == entry) {
        entries_[game.code[i].start_offset] = CodeId::at(i);
      }
    }
  }

  std::vector<FunctionOutline> functions;

  /// `name` is that of what the node is assigned to.
  void visit(const Node& node, std::string_view name) {
    const bool is_function = node.is(Kind::Function);
    const bool is_step = is_function || (node.is(Kind::Struct) && !name.empty());
    if (is_step) {
      path_.emplace_back(is_function && !node.text.empty() ? node.text : name);
    }
    if (is_function) {
      // The node stands for the jump over the function's body.
      FunctionOutline& function =
          functions.emplace_back(FunctionOutline{entries_[code_[node.at + 1].offset], path_});
      for (const Node* parameter : node[0].children) {
        function.parameters.emplace_back(parameter->text);
      }
    }
    for (const Node* child : node.children) {
      const bool is_assigned =
          node.is(Kind::Assign) && child == node.children[1] && node[0].is(Kind::Variable);
      const bool is_bound = node.is(Kind::Call) && node.text == "method";
      visit(*child, is_assigned            ? node[0].text
                    : node.is(Kind::Field) ? node.text
                    : is_bound             ? name
                                           : "");
    }
    if (is_step) {
      path_.pop_back();
    }
  }

 private:
  std::vector<formats::Instruction> code_;
  std::unordered_map<std::uint32_t, CodeId> entries_;
  std::vector<std::string> path_;
};

void gather_string_uses(const Node& node, const StringUse& use, std::vector<StringUse>& uses) {
  using Role = StringUse::Role;
  if (node.is(Kind::String)) {
    uses.emplace_back(use).instruction = node.at;
  }
  for (std::size_t i = 0; i < node.size(); ++i) {
    StringUse inner;
    if ((node.is(Kind::Binary) && node.op == "+") || (node.is(Kind::Ternary) && i > 0) ||
        node.is(Kind::Template) ||
        (node.is(Kind::Call) && (node.text == "string" || node.text == "choose"))) {
      inner = use;
    } else if (node.is(Kind::Call)) {
      inner = {0, Role::Argument, std::string(node.text), i};
    } else if ((node.is(Kind::Binary) && (node.op == "==" || node.op == "!=")) ||
               node.is(Kind::Case)) {
      inner.role = Role::Compared;
    } else if (node.is(Kind::Element) && i > 0) {
      inner.role = Role::Key;
    }
    gather_string_uses(node[i], inner, uses);
  }
}

/// Of the word at the front, or 0.
std::size_t word_length(std::string_view text) {
  return std::ranges::find_if(text,
                              [](unsigned char c) { return c != '_' && std::isalnum(c) == 0; }) -
         text.begin();
}

std::size_t quoted_length(std::string_view text, bool has_escapes) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != text[0]) {
    end += has_escapes && text[end] == '\\' ? 2 : 1;
  }
  return std::min(end + 1, text.size());
}

/// The number that a name at the front of the text stands for, and how long that name is. The
/// number is empty if there is none.
std::pair<std::string, std::size_t> number_at(std::string_view text, const GameIndex& game) {
  if (text.starts_with("ord(\"") && text.size() >= 8 && text.substr(6, 2) == "\")") {
    return {std::to_string(text[5]), 8};
  }
  const std::size_t length = word_length(text);
  if (std::int64_t colour = 0;
      text[0] == '$' && word_length(text.substr(1)) == 6 &&
      std::from_chars(&text[1], text.data() + 7, colour, 16).ptr == text.data() + 7) {
    return {std::to_string(colour), 7};
  }
  const auto given = game.user_names().enums.find(text.substr(0, length));
  if (given != game.user_names().enums.end() && text.substr(length).starts_with('.')) {
    const std::string_view name = text.substr(length + 1, word_length(text.substr(length + 1)));
    for (const auto& [value, member] : given->second) {
      if (member == name) {
        return {game.dialect().long_enums ? fmt::format("{}.{}", enum_name, enum_member(value))
                                          : std::to_string(value),
                length + 1 + name.size()};
      }
    }
  }
  const auto number = length > 0 ? game.number_for(text.substr(0, length)) : std::nullopt;
  return {number ? fmt::format("{}", *number) : "", std::max<std::size_t>(length, 1)};
}

}  // namespace

std::vector<FunctionOutline> outline_functions(const Node& root, CodeId entry,
                                               const GameIndex& game) {
  Outliner outliner(entry, game.data());
  outliner.visit(root, "");
  return std::move(outliner.functions);
}

std::vector<StringUse> find_string_uses(const Node& root) {
  std::vector<StringUse> uses;
  gather_string_uses(root, {}, uses);
  return uses;
}

std::string replace_names_by_numbers(std::string_view text, const GameIndex& game) {
  std::string result;
  while (!text.empty()) {
    std::size_t length = 0;
    std::string number;
    if (text[0] == '"' || text[0] == '\'') {
      length = quoted_length(text, game.version().is_studio2());
    } else if (text[0] == '.') {
      length = 1 + word_length(text.substr(1));
    } else {
      std::tie(number, length) = number_at(text, game);
    }
    result += number.empty() ? text.substr(0, length) : number;
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace windlass::tools::decompiler
