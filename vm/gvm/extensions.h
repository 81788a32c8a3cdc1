#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vm/gvm/cell.h"
#include "vm/gvm/instruction.h"

namespace windlass::vm::gvm {

struct Runtime;

/// Thrown by a type or a native for an error that the program can catch. A ScriptError is fatal.
struct Raised {
  std::string message;
};

/// A name and a set of operations. Each gives nothing if the type lacks it.
class Type {
 public:
  explicit Type(std::string type_name) : name(std::move(type_name)) {}
  virtual ~Type() = default;

  /// NEW: the payload.
  virtual std::optional<std::int32_t> create(Runtime& /*runtime*/) const { return std::nullopt; }
  /// An arithmetic, logical or comparing instruction whose left operand is of this type.
  virtual std::optional<Operand> apply(Runtime& /*runtime*/, Opcode /*operation*/, Operand /*a*/,
                                       Cell /*b*/) const {
    return std::nullopt;
  }
  virtual std::optional<Operand> get(Runtime& /*runtime*/, Cell /*owner*/, Cell /*key*/) const {
    return std::nullopt;
  }
  /// Whether the payload is a heap id, which the collector must follow.
  virtual bool refers_to_heap() const { return false; }

  const std::string name;
};

using NativeMethod = std::function<Cell(Runtime& runtime, std::span<const Cell> arguments)>;

struct NativeModule {
  std::map<std::string, NativeMethod, std::less<>> methods;
  /// Such a module is not found when a program runs alone.
  bool needs_game = false;
};

/// The types and native modules that programs can name.
class Extensions {
 public:
  /// Starts with the standard ones and those for a game.
  Extensions();

  TypeId add_type(std::unique_ptr<Type> type);
  const Type& type(TypeId id) const { return *types_[static_cast<std::size_t>(id)]; }
  std::optional<TypeId> find_type(std::string_view name) const;

  std::map<std::string, NativeModule, std::less<>> modules;

 private:
  std::vector<std::unique_ptr<Type>> types_;
};

/// In the order of TypeId.
void add_standard_types(Extensions& extensions);
void add_standard_modules(Extensions& extensions);
void add_game_module(Extensions& extensions);

/// NATIVE, once its operands are popped: a module's name, a method's name, and the arguments.
Cell call_native(Runtime& runtime, std::span<const Cell> operands);

}  // namespace windlass::vm::gvm
