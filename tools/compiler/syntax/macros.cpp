#include "tools/compiler/syntax/macros.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>

namespace windlass::tools::compiler {
namespace {

class MacroExpander {
 public:
  MacroExpander(const TokenizedSource& source, const MacroTable& shared, const MacroRules& rules)
      : shared_(shared), rules_(rules) {
    for (const Macro& macro : source.macros) {
      const auto other = shared.find(macro.name);
      if (other == shared.end() ? macro.configuration.empty()
                                : other->second->configuration == macro.configuration) {
        own_[macro.name] = &macro;
      }
    }
    tokens.reserve(source.tokens.size());
  }

  /// `use` is where the outermost macro is used, if these tokens are a macro's.
  void append_all(std::span<const Token> from, std::optional<Position> use) {
    for (std::size_t i = 0; i < from.size(); ++i) {
      const Position position = use.value_or(from[i].position);
      const std::size_t taken = append_nameof(from.subspan(i), position);
      if (taken > 0) {
        i += taken - 1;
      } else {
        append(from[i], position);
      }
    }
  }

  std::vector<Token> tokens;

 private:
  void append(const Token& token, Position position) {
    constexpr std::size_t deepest_macro = 100;
    constexpr std::size_t most_work = 1 << 21;

    work_ += open_.empty() ? 0 : 1 + token.string.size() / sizeof(Token);
    if (open_.size() > deepest_macro || work_ > most_work) {
      throw Fault(position, fmt::format("the macro '{}' grows too large", open_.front()->name));
    }
    const Macro* macro = token.kind == TokenKind::Name ? find(token.spelling) : nullptr;
    // Within its own body a macro's name means what it did before, which lets it wrap a built-in.
    if (macro == nullptr || std::ranges::find(open_, macro) != open_.end() ||
        (!open_.empty() && open_.back()->body.size() == 1 && rules_.is_builtin &&
         rules_.is_builtin(token.spelling))) {
      tokens.emplace_back(token).position = position;
      return;
    }
    open_.push_back(macro);
    append_all(macro->body, position);
    open_.pop_back();
  }

  /// Returns how many tokens `nameof(...)` has, or 0 if they begin with something else.
  std::size_t append_nameof(std::span<const Token> from, Position position) {
    if (!rules_.has_nameof || from[0].spelling != "nameof" || from.size() < 4 ||
        from[1].symbol != "(" || find("nameof") != nullptr ||
        (!tokens.empty() && (tokens.back().symbol == "." || tokens.back().symbol == "function"))) {
      return 0;
    }
    Token name{.kind = TokenKind::String, .position = position, .spelling = from[0].spelling};
    for (std::size_t at = 2; at + 1 < from.size() && from[at].kind == TokenKind::Name; at += 2) {
      name.string += from[at].spelling;
      if (from[at + 1].symbol == ")") {
        tokens.push_back(std::move(name));
        return at + 2;
      }
      if (from[at + 1].symbol != ".") {
        break;
      }
      name.string += '.';
    }
    return 0;
  }

  const Macro* find(std::string_view name) const {
    for (const MacroTable* table : {&own_, &shared_}) {
      if (const auto found = table->find(name); found != table->end()) {
        return found->second;
      }
    }
    return nullptr;
  }

  MacroTable own_;
  const MacroTable& shared_;
  const MacroRules& rules_;
  std::vector<const Macro*> open_;
  std::size_t work_ = 0;
};

}  // namespace

void add_macros(MacroTable& table, const TokenizedSource& source,
                const std::vector<std::string>& configurations) {
  const auto rank = [&](const Macro& macro) {
    return std::ranges::find(configurations, macro.configuration);
  };
  for (const Macro& macro : source.macros) {
    if (macro.configuration.empty() || rank(macro) != configurations.end()) {
      const Macro*& chosen = table[macro.name];
      chosen = chosen == nullptr || rank(macro) <= rank(*chosen) ? &macro : chosen;
    }
  }
}

std::vector<Token> expand_macros(const TokenizedSource& source, const MacroTable& shared,
                                 const MacroRules& rules) {
  MacroExpander expander(source, shared, rules);
  expander.append_all(source.tokens, std::nullopt);
  return std::move(expander.tokens);
}

}  // namespace windlass::tools::compiler
