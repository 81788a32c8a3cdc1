#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "vm/gvm/cell.h"
#include "vm/gvm/pool.h"

namespace windlass::vm::gvm {

class Extensions;

/// An object, an array, or the bytes of a string.
struct HeapObject {
  enum class Shape : std::uint8_t { Plain, Array, Bytes };

  /// CellId::None if there is no such field.
  CellId find(Key key) const {
    if (places) {
      const auto found = places->find(key);
      return found == places->end() ? CellId::None : cells[found->second];
    }
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (keys[i] == key) {
        return cells[i];
      }
    }
    return CellId::None;
  }

  std::int32_t id = 0;
  Shape shape = Shape::Plain;
  bool marked = false;
  /// Fields in the order of their creation, or elements. An element that was never touched is None.
  std::vector<CellId> cells;
  std::vector<Key> keys;
  /// Where each key is, once there are too many to search.
  std::unique_ptr<std::unordered_map<Key, std::size_t>> places;
  /// Programs can learn nothing else of a string's bytes.
  std::size_t byte_count = 0;
};

/// All shared cells and objects of one run. It marks and sweeps, but only between instructions.
class Heap {
 public:
  Cell& operator[](CellId id) { return cells_[static_cast<std::size_t>(id)]; }
  Cell operator[](CellId id) const { return cells_[static_cast<std::size_t>(id)]; }
  Cell read(Operand operand) const {
    return operand.is_shared() ? (*this)[operand.id()] : operand.fresh();
  }

  CellId allocate(Cell content) {
    memory_used_ += sizeof(Cell);
    if (free_cells_.empty()) {
      add_free_cells();
    }
    const CellId id = free_cells_.back();
    free_cells_.pop_back();
    (*this)[id] = content;
    return id;
  }
  /// Moves an operand's cell into the heap, so that something else can refer to it too.
  CellId share(Operand& operand) {
    if (!operand.is_shared()) {
      operand = allocate(operand.fresh());
    }
    return operand.id();
  }

  HeapObject& create(HeapObject::Shape shape);
  /// Null if there is none with that id.
  const HeapObject* find(std::int32_t id) const;
  /// A bad id is a ScriptError.
  HeapObject& at(std::int32_t id) {
    HeapObject*& recent = recent_[static_cast<std::size_t>(id) % recent_.size()];
    if (recent == nullptr || recent->id != id) {
      recent = &look_up(id);
    }
    return *recent;
  }

  void add_field(HeapObject& object, Key key, CellId cell);
  /// Adds the field, undefined, if the object lacks it.
  CellId field(HeapObject& object, Key key);
  /// Grows the array if it is too short.
  CellId element(HeapObject& array, std::size_t index);
  void append(HeapObject& array, Cell content) {
    (*this)[element(array, array.cells.size())] = content;
  }

  /// Garbage included.
  std::size_t memory_used() const { return memory_used_; }
  /// What a sweep has to look at.
  std::size_t memory_reserved() const { return cells_.size() * sizeof(Cell); }
  /// Frees all that cannot be reached from the roots.
  void collect(std::vector<Operand> roots, const Extensions& extensions);

 private:
  void add_free_cells();
  HeapObject& look_up(std::int32_t id);
  void sweep(const std::vector<bool>& live_cells);

  std::vector<Cell> cells_;
  std::vector<CellId> free_cells_;
  std::unordered_map<std::int32_t, HeapObject> objects_;
  std::array<HeapObject*, 64> recent_{};
  std::int32_t next_id_ = 0;
  std::size_t memory_used_ = 0;
};

}  // namespace windlass::vm::gvm
