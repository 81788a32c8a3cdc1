#pragma once

#include <vector>

#include "vm/core/symbols.h"
#include "vm/core/value.h"

namespace windlass::vm {

class Archive;

/// The variables of an instance, a struct or the global scope: an open-addressed table in which a
/// symbol is its own hash, so that nearly every access hits at the first probe.
class VariableTable {
 public:
  /// Null if the variable is not set. Adding a variable moves the others.
  Value* find(Symbol name);
  const Value* find(Symbol name) const { return const_cast<VariableTable*>(this)->find(name); }
  /// Adds the variable as `undefined` if it is not set.
  Value& operator[](Symbol name);
  bool erase(Symbol name);
  void clear();

  std::size_t size() const { return size_; }
  /// Oldest first.
  std::vector<Symbol> names() const;

 private:
  struct Slot {
    Symbol name = Symbol::None;
    std::uint32_t age = 0;
    Value value;
  };

  void grow();

  std::vector<Slot> slots_;
  std::uint32_t size_ = 0;
  std::uint32_t next_age_ = 0;
};

/// Anything that has variables.
class Object : public Counted {
 public:
  enum class Type : std::uint8_t { Struct, Method, Instance };

  explicit Object(Type object_type = Type::Struct) : type(object_type) {}
  virtual ~Object() = default;
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;

  /// Saves or loads what a subclass adds.
  virtual void transfer(Archive& /*archive*/) {}

  const Type type;
  VariableTable variables;
};

}  // namespace windlass::vm
