#include "vm/core/symbols.h"

#include <deque>
#include <unordered_map>

#include "vm/core/errors.h"
#include "vm/core/limits.h"

namespace windlass::vm {

struct SymbolTable::Storage {
  /// The first stands for Symbol::None.
  std::deque<std::string> names{""};
  std::unordered_map<std::string_view, Symbol> by_name;
};

SymbolTable::SymbolTable() : storage_(std::make_unique<Storage>()) {}

SymbolTable::~SymbolTable() = default;

Symbol SymbolTable::intern(std::string_view name) {
  if (const std::optional<Symbol> known = find(name)) {
    return *known;
  }
  if (storage_->names.size() >= limits::symbols) {
    raise("the game uses more than {} names of variables", limits::symbols);
  }
  const auto symbol = static_cast<Symbol>(storage_->names.size());
  storage_->by_name.emplace(storage_->names.emplace_back(name), symbol);
  return symbol;
}

std::optional<Symbol> SymbolTable::find(std::string_view name) const {
  const auto found = storage_->by_name.find(name);
  return found != storage_->by_name.end() ? std::optional(found->second) : std::nullopt;
}

const std::string& SymbolTable::name(Symbol symbol) const {
  return storage_->names.at(static_cast<std::size_t>(symbol));
}

}  // namespace windlass::vm
