#pragma once

#include <span>
#include <vector>

#include "vm/core/symbols.h"
#include "vm/core/value.h"

namespace windlass::vm {

class Archive;

/// The variables of an instance, a struct or the global scope: an open-addressed table in which a
/// symbol is its own hash, so that nearly every access hits at the first probe.
class VariableTable {
 public:
  VariableTable() = default;
  VariableTable(const VariableTable& other);
  VariableTable(VariableTable&& other) noexcept { swap(other); }
  VariableTable& operator=(VariableTable other) noexcept {
    swap(other);
    return *this;
  }
  ~VariableTable() { clear(); }

  /// Null if the variable is not set. Adding a variable moves the others.
  Value* find(Symbol name) {
    std::uint16_t place = 0;
    return search(name, place);
  }
  /// `find` with an inline cache. `place` is where the caller last found the name, in this table or
  /// in another. Tables that were filled alike are laid out alike, so it is nearly always right,
  /// even for a name that collides with others. Any value of it is safe.
  Value* find(Symbol name, std::uint16_t& place) {
    if (Slot& slot = slots_[place & mask_]; slot.name == name) [[likely]] {
      return &slot.value;
    }
    return search(name, place);
  }
  const Value* find(Symbol name) const { return const_cast<VariableTable*>(this)->find(name); }
  /// Adds the variable as `undefined` if it is not set.
  Value& operator[](Symbol name) {
    Value* value = find(name);
    return value != nullptr ? *value : add(name);
  }
  /// Adds, as `undefined`, a variable that is not set.
  Value& add(Symbol name);
  /// As `add`, but null if the table would have to grow.
  Value* add_if_room(Symbol name) {
    // At most three quarters are used, so a search always comes to a free slot.
    if (4 * (used_ + 1) > 3 * (mask_ + 1)) {
      return nullptr;
    }
    Slot& slot = free_slot(name);
    slot.name = name;
    slot.age = next_age_++;
    ++size_;
    ++used_;
    return &slot.value;
  }
  bool erase(Symbol name);
  void clear();
  /// Makes room for this many variables.
  void reserve(std::size_t count);

  std::size_t size() const { return size_; }
  /// Oldest first.
  std::vector<Symbol> names() const;
  /// Calls `visit(name, value)` in no particular order. It must not add or erase variables.
  template <typename Visit>
  void for_each(Visit visit) {
    for (Slot& slot : std::span(slots_, std::size_t{mask_} + 1)) {
      if (slot.name != Symbol::None && slot.name != erased) {
        visit(slot.name, slot.value);
      }
    }
  }

  void transfer(Archive& archive);

 private:
  struct Slot {
    Symbol name = Symbol::None;
    std::uint32_t age = 0;
    Value value;
  };

  static constexpr Symbol erased{UINT32_MAX};
  /// What every empty table points at, so that `find` needs no test for one. Never written.
  static Slot no_slots;

  /// Symbols come in runs, which would pile up if all probed with the same stride.
  static std::uint32_t stride(Symbol name) {
    return static_cast<std::uint32_t>(name) * 0x9E3779B1U >> 12 | 1;
  }
  Value* search(Symbol name, std::uint16_t& place) {
    for (auto at = static_cast<std::uint32_t>(name);; at += stride(name)) {
      Slot& slot = slots_[at & mask_];
      if (slot.name == name) [[likely]] {
        place = static_cast<std::uint16_t>(at);
        return &slot.value;
      }
      if (slot.name == Symbol::None) {
        return nullptr;
      }
    }
  }
  Slot& free_slot(Symbol name) {
    auto at = static_cast<std::uint32_t>(name);
    while (slots_[at & mask_].name != Symbol::None) {
      at += stride(name);
    }
    return slots_[at & mask_];
  }
  void swap(VariableTable& other) noexcept;

  Slot* slots_ = &no_slots;
  std::uint32_t mask_ = 0;
  std::uint32_t size_ = 0;
  /// Slots that hold a variable or once did.
  std::uint32_t used_ = 0;
  std::uint32_t next_age_ = 0;
};

/// What weak references to an object share. It outlives the object.
struct WeakAnchor : Counted {
  Object* target = nullptr;
};

void destroy(WeakAnchor* anchor);

/// Anything that has variables.
class Object : public Container {
 public:
  enum class Type : std::uint8_t { Struct, Method, Instance };
  /// The structs that are more than their variables: see function.h, and for Checked ones
  /// `Host::make_checked_struct`.
  enum class Role : std::uint8_t { Plain, Statics, WeakReference, Checked };

  explicit Object(Type object_type = Type::Struct, Role object_role = Role::Plain)
      : Container(false), type(object_type), role(object_role) {}
  virtual ~Object();
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;

  /// Saves or loads what a subclass adds. The objects that it refers to may still be blank.
  virtual void transfer(Archive& /*archive*/) {}

  /// A variable of its own or, failing that, a static one. Null if there is neither.
  Value* find_inherited(Symbol name) {
    for (Object* holder = this; holder != nullptr; holder = holder->prototype.get()) {
      if (Value* value = holder->variables.find(name)) {
        return value;
      }
    }
    return nullptr;
  }
  /// The same with an inline cache: see VariableTable::find.
  Value* find_inherited(Symbol name, std::uint16_t& cache) {
    Object* holder = this;
    do {
      if (Value* value = holder->variables.find(name, cache)) [[likely]] {
        return value;
      }
      holder = holder->prototype.get();
    } while (holder != nullptr);
    return nullptr;
  }

  const Type type;
  const Role role;
  /// The id of an instance that a script has held as a value, as `self` is: see `instance_value`.
  /// It lets such a value stand wherever a number is wanted.
  std::int32_t instance_number = 0;
  VariableTable variables;
  /// The statics of its constructor, which lead on to those of the parent. Never a loop.
  Ref<Object> prototype;
  Ref<WeakAnchor> weak_anchor;
};

inline Object& Value::as_object() const { return *static_cast<Object*>(counted(bits_)); }

}  // namespace windlass::vm
