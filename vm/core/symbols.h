#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace windlass::vm {

/// A variable's name as a small number.
enum class Symbol : std::uint32_t { None = 0 };

class SymbolTable {
 public:
  SymbolTable();
  ~SymbolTable();

  Symbol intern(std::string_view name);
  std::optional<Symbol> find(std::string_view name) const;
  /// The reference stays valid as long as the table.
  const std::string& name(Symbol symbol) const;

 private:
  struct Storage;
  std::unique_ptr<Storage> storage_;
};

}  // namespace windlass::vm
