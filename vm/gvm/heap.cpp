#include "vm/gvm/heap.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "vm/core/errors.h"
#include "vm/gvm/extensions.h"

namespace windlass::vm::gvm {
namespace {

constexpr std::size_t most_fields_searched = 16;
constexpr std::size_t bytes_for_an_object = sizeof(HeapObject) + 32;
constexpr std::size_t bytes_for_a_key = 32;

}  // namespace

void Heap::add_free_cells() {
  const std::size_t first = cells_.size();
  const std::size_t added = std::clamp<std::size_t>(first, 16, 4096);
  if (first + added > INT32_MAX) {
    raise("there are too many cells");
  }
  cells_.resize(first + added);
  for (std::size_t id = cells_.size(); id-- > first;) {
    free_cells_.push_back(static_cast<CellId>(id));
  }
}

HeapObject& Heap::create(HeapObject::Shape shape) {
  if (next_id_ == INT32_MAX) {
    raise("every heap id has been used");
  }
  memory_used_ += bytes_for_an_object;
  HeapObject& object = objects_[next_id_];
  object.id = next_id_++;
  object.shape = shape;
  return object;
}

const HeapObject* Heap::find(std::int32_t id) const {
  const auto found = objects_.find(id);
  return found == objects_.end() ? nullptr : &found->second;
}

HeapObject& Heap::look_up(std::int32_t id) {
  const auto found = objects_.find(id);
  if (found == objects_.end()) {
    raise("the heap has nothing with the id {}", id);
  }
  return found->second;
}

void Heap::add_field(HeapObject& object, Key key, CellId cell) {
  memory_used_ += sizeof(CellId) + bytes_for_a_key;
  object.keys.push_back(key);
  object.cells.push_back(cell);
  if (object.keys.size() > most_fields_searched) {
    if (!object.places) {
      object.places = std::make_unique<std::unordered_map<Key, std::size_t>>();
    }
    for (std::size_t i = object.places->size(); i < object.keys.size(); ++i) {
      object.places->emplace(object.keys[i], i);
    }
  }
}

CellId Heap::field(HeapObject& object, Key key) {
  CellId cell = object.find(key);
  if (cell == CellId::None) {
    cell = allocate({});
    add_field(object, key, cell);
  }
  return cell;
}

CellId Heap::element(HeapObject& array, std::size_t index) {
  if (index >= array.cells.size()) {
    memory_used_ += (index + 1 - array.cells.size()) * sizeof(CellId);
    array.cells.resize(index + 1, CellId::None);
  }
  if (array.cells[index] == CellId::None) {
    array.cells[index] = allocate({});
  }
  return array.cells[index];
}

void Heap::collect(std::vector<Operand> roots, const Extensions& extensions) {
  std::vector<bool> live_cells(cells_.size());
  // The roots become the list of what is left to visit, so that depth costs no native stack.
  while (!roots.empty()) {
    const Operand operand = roots.back();
    roots.pop_back();
    if (operand.is_shared()) {
      live_cells[static_cast<std::size_t>(operand.id())] = true;
    }
    const Cell cell = read(operand);
    const auto found =
        extensions.type(cell.type).refers_to_heap() ? objects_.find(cell.payload) : objects_.end();
    if (found != objects_.end() && !std::exchange(found->second.marked, true)) {
      std::ranges::copy_if(found->second.cells, std::back_inserter(roots),
                           [](CellId id) { return id != CellId::None; });
    }
  }
  sweep(live_cells);
}

void Heap::sweep(const std::vector<bool>& live_cells) {
  free_cells_.clear();
  for (std::size_t id = cells_.size(); id-- > 0;) {
    if (!live_cells[id]) {
      free_cells_.push_back(static_cast<CellId>(id));
    }
  }
  memory_used_ = (cells_.size() - free_cells_.size()) * sizeof(Cell);
  recent_.fill(nullptr);
  std::erase_if(objects_, [](const auto& entry) { return !entry.second.marked; });
  for (auto& [id, object] : objects_) {
    object.marked = false;
    memory_used_ += bytes_for_an_object + object.cells.size() * sizeof(CellId) +
                    object.keys.size() * bytes_for_a_key;
  }
}

}  // namespace windlass::vm::gvm
