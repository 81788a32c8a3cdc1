#include <algorithm>

#include "vm/gvm/runtime.h"

namespace windlass::vm::gvm {
namespace {

using Outcome = std::optional<Operand>;
using Shape = HeapObject::Shape;

Outcome equal_payloads(Runtime& runtime, Opcode operation, Operand a, Cell b) {
  return operation == Opcode::Equal
             ? Outcome(Cell::boolean(runtime.heap.read(a).payload == b.payload))
             : std::nullopt;
}

[[noreturn]] void reject_key(const Runtime& runtime, Cell owner, Cell key) {
  raise("{} has no member {}{}", runtime.type_name(owner),
        key.type == TypeId::String ? runtime.utf8(key) : runtime.type_name(key),
        key.type == TypeId::String ? "" : fmt::format("({})", key.payload));
}

Cell size_as_number(std::size_t size) { return Cell::number(static_cast<std::int32_t>(size)); }

class UndefinedType final : public Type {
 public:
  UndefinedType() : Type("Undefined") {}

  Outcome apply(Runtime& /*runtime*/, Opcode operation, Operand /*a*/, Cell b) const override {
    return operation == Opcode::Equal ? Outcome(Cell::boolean(b.type == TypeId::Undefined))
                                      : std::nullopt;
  }
};

class BooleanType final : public Type {
 public:
  BooleanType() : Type("Boolean") {}

  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    const bool x = runtime.heap.read(a).payload > 0;
    const bool y = b.payload > 0;
    switch (operation) {
      case Opcode::Not: return Cell::boolean(!x);
      case Opcode::And: return Cell::boolean(x && y);
      case Opcode::Or: return Cell::boolean(x || y);
      case Opcode::Equal: return Cell::boolean(x == y);
      default: return std::nullopt;
    }
  }
};

/// A type whose values can only be compared.
class HandleType final : public Type {
 public:
  using Type::Type;

  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    return equal_payloads(runtime, operation, a, b);
  }
};

class NumberType final : public Type {
 public:
  NumberType() : Type("Number") {}

  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    const Cell x = runtime.heap.read(a);
    if (operation == Opcode::And || operation == Opcode::Or) {
      return std::nullopt;
    }
    if (operation == Opcode::Not) {
      raise("NOT cannot be applied to a Number");
    }
    if (operation != Opcode::Add || b.type == TypeId::Number) {
      return apply_to_numbers(operation, x.payload, b.payload);
    }
    if (b.type != TypeId::String) {
      raise("{} cannot be added to a Number", runtime.type_name(b));
    }
    return runtime.string(runtime.appended_text(x) + runtime.pool.text(b.payload));
  }
};

class StringType final : public Type {
 public:
  StringType() : Type("String") {}

  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    if (operation != Opcode::Add) {
      return equal_payloads(runtime, operation, a, b);
    }
    const std::u16string& left = runtime.pool.text(runtime.heap.read(a).payload);
    const std::u16string right = runtime.appended_text(b);
    runtime.outside.meter.require_memory(runtime.pool.memory_used() +
                                         (left.size() + right.size()) * sizeof(char16_t));
    std::u16string sum;
    sum.reserve(left.size() + right.size());
    sum.append(left).append(right);
    return runtime.string(std::move(sum));
  }

  Outcome get(Runtime& runtime, Cell owner, Cell key) const override {
    const std::u16string& text = runtime.pool.text(owner.payload);
    if (key.type == TypeId::Number && static_cast<std::size_t>(key.payload) < text.size()) {
      return runtime.string(text.substr(static_cast<std::size_t>(key.payload), 1));
    }
    if (key.type != TypeId::String) {
      reject_key(runtime, owner, key);
    }
    switch (runtime.pool.key(key.payload)) {
      case Key::Length: return size_as_number(text.size());
      case Key::Ref: return Cell::number(owner.payload);
      case Key::Lowercase: return runtime.string(lowercase(text));
      case Key::Bytes: {
        HeapObject& bytes = runtime.heap.create(Shape::Bytes);
        bytes.byte_count = runtime.utf8(owner).size();
        return Cell{TypeId::Object, bytes.id};
      }
      default: reject_key(runtime, owner, key);
    }
  }

 private:
  static std::u16string lowercase(std::u16string text) {
    for (char16_t& unit : text) {
      unit = unit >= u'A' && unit <= u'Z' ? static_cast<char16_t>(unit - u'A' + u'a') : unit;
    }
    return text;
  }
};

class ObjectType final : public Type {
 public:
  ObjectType() : Type("Object") {}

  bool refers_to_heap() const override { return true; }
  std::optional<std::int32_t> create(Runtime& runtime) const override {
    return runtime.heap.create(Shape::Plain).id;
  }
  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    return equal_payloads(runtime, operation, a, b);
  }

  Outcome get(Runtime& runtime, Cell owner, Cell key) const override {
    HeapObject& object = runtime.heap.at(owner.payload);
    if (object.shape == Shape::Array) {
      raise("heap id {} is an Array, not an Object", owner.payload);
    }
    if (key.type != TypeId::String) {
      reject_key(runtime, owner, key);
    }
    const Key name_key = runtime.pool.key(key.payload);
    if (name_key == Key::Ref) {
      return Cell::number(owner.payload);
    }
    if (name_key == Key::Fields) {
      return field_names(runtime, object);
    }
    return object.shape == Shape::Bytes ? Operand() : runtime.heap.field(object, name_key);
  }

 private:
  /// In the order of a Java hash map, which programs can see.
  static Cell field_names(Runtime& runtime, const HeapObject& object) {
    std::uint32_t capacity = 16;
    while (object.keys.size() > capacity / 4 * 3) {
      capacity *= 2;
    }
    std::vector<std::pair<std::uint32_t, std::size_t>> buckets;
    for (const Key key : object.keys) {
      std::uint32_t hash = 0;
      for (const char16_t unit : runtime.pool.text(key)) {
        hash = 31 * hash + unit;
      }
      buckets.emplace_back((hash ^ (hash >> 16)) & (capacity - 1), buckets.size());
    }
    std::ranges::sort(buckets);
    HeapObject& names = runtime.heap.create(Shape::Array);
    for (const auto& [bucket, field] : buckets) {
      runtime.heap.append(names,
                          runtime.string(std::u16string(runtime.pool.text(object.keys[field]))));
    }
    return {TypeId::Array, names.id};
  }
};

class ArrayType final : public Type {
 public:
  ArrayType() : Type("Array") {}

  bool refers_to_heap() const override { return true; }
  std::optional<std::int32_t> create(Runtime& runtime) const override {
    return runtime.heap.create(Shape::Array).id;
  }

  Outcome apply(Runtime& runtime, Opcode operation, Operand a, Cell b) const override {
    if (operation != Opcode::Add) {
      return std::nullopt;
    }
    runtime.heap.append(array_of(runtime, runtime.heap.read(a)), b);
    return a;
  }

  Outcome get(Runtime& runtime, Cell owner, Cell key) const override {
    HeapObject& array = array_of(runtime, owner);
    if (key.type == TypeId::String) {
      return runtime.pool.key(key.payload) == Key::Length ? size_as_number(array.cells.size())
                                                          : Cell();
    }
    if (key.type != TypeId::Number || key.payload < 0) {
      reject_key(runtime, owner, key);
    }
    const auto index = static_cast<std::size_t>(key.payload);
    if (index > array.cells.size()) {
      runtime.outside.meter.require_memory(index * sizeof(CellId));
      runtime.outside.meter.spend_on_bytes(index - array.cells.size());
    }
    return runtime.heap.element(array, index);
  }

 private:
  static HeapObject& array_of(Runtime& runtime, Cell cell) {
    HeapObject& array = runtime.heap.at(cell.payload);
    if (array.shape != Shape::Array) {
      raise("heap id {} is an Object, not an Array", cell.payload);
    }
    return array;
  }
};

}  // namespace

void add_standard_types(Extensions& extensions) {
  extensions.add_type(std::make_unique<UndefinedType>());
  extensions.add_type(std::make_unique<BooleanType>());
  extensions.add_type(std::make_unique<HandleType>("Function"));
  extensions.add_type(std::make_unique<NumberType>());
  extensions.add_type(std::make_unique<StringType>());
  extensions.add_type(std::make_unique<ObjectType>());
  extensions.add_type(std::make_unique<ArrayType>());
  extensions.add_type(std::make_unique<HandleType>("GameValue"));
}

}  // namespace windlass::vm::gvm
