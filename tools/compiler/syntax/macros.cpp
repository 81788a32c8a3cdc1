#include "tools/compiler/syntax/macros.h"

#include <fmt/core.h>

#include <algorithm>

namespace windlass::tools::compiler {
namespace {

class MacroExpander {
 public:
  MacroExpander(const TokenizedSource& source, const MacroTable& shared) : shared_(shared) {
    add_macros(own_, source);
    tokens.reserve(source.tokens.size());
  }

  void append(const Token& token, Position position) {
    constexpr std::size_t deepest_macro = 100;
    constexpr std::size_t most_work = 1 << 21;

    const Macro* macro = token.kind == TokenKind::Name ? find(token.spelling) : nullptr;
    // Within its own body a macro's name means what it did before, which lets it wrap a built-in.
    if (macro == nullptr || std::ranges::find(open_, macro) != open_.end()) {
      tokens.emplace_back(token).position = position;
      return;
    }
    open_.push_back(macro);
    for (const Token& part : macro->body) {
      work_ += 1 + part.string.size() / sizeof(Token);
      if (open_.size() > deepest_macro || work_ > most_work) {
        throw Fault(position, fmt::format("the macro '{}' grows too large", open_.front()->name));
      }
      append(part, position);
    }
    open_.pop_back();
  }

  std::vector<Token> tokens;

 private:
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
  std::vector<const Macro*> open_;
  std::size_t work_ = 0;
};

}  // namespace

void add_macros(MacroTable& table, const TokenizedSource& source) {
  for (const Macro& macro : source.macros) {
    table[macro.name] = &macro;
  }
}

std::vector<Token> expand_macros(const TokenizedSource& source, const MacroTable& shared) {
  MacroExpander expander(source, shared);
  for (const Token& token : source.tokens) {
    expander.append(token, token.position);
  }
  return std::move(expander.tokens);
}

}  // namespace windlass::tools::compiler
