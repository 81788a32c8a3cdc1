#include <algorithm>

#include "vm/guest/unicode.h"
#include "vm/gvm/machine.h"

namespace windlass::vm::gvm {
namespace {

/// Objects and arrays are shown one level deep, so that cycles do no harm.
Value show_cell(const Runtime& runtime, Cell cell, bool open = true) {
  constexpr std::size_t most_elements_shown = 100;
  if (cell.type == TypeId::Undefined) {
    return {};
  }
  if (cell.type == TypeId::Boolean) {
    return cell.payload > 0;
  }
  if (cell.type == TypeId::Number) {
    return cell.payload;
  }
  if (cell.type == TypeId::String && runtime.pool.contains(cell.payload)) {
    return utf16_to_utf8(runtime.pool.text(cell.payload));
  }
  const HeapObject* array = cell.type == TypeId::Array ? runtime.heap.find(cell.payload) : nullptr;
  if (!open || array == nullptr || array->cells.size() > most_elements_shown) {
    return fmt::format("{}({})", runtime.type_name(cell), cell.payload);
  }
  std::vector<Value> items;
  items.reserve(array->cells.size());
  for (const CellId id : array->cells) {
    items.push_back(id == CellId::None ? Value() : show_cell(runtime, runtime.heap[id], false));
  }
  return Value::array(std::move(items));
}

std::string slot_name(const Registers& registers, std::size_t slot) {
  if (slot < registers.fp) {
    return fmt::format("caller's {}", slot);
  }
  const std::size_t index = slot - registers.fp;
  const LoweredFunction& function = *registers.function;
  return fmt::format("{}{}", index,
                     index == 0                                       ? " (this)"
                     : index <= function.parameters                   ? " (parameter)"
                     : index <= function.parameters + function.locals ? " (local)"
                                                                      : "");
}

std::string registers_text(const Registers& registers) {
  return fmt::format("function {}, line {}", registers.function->id, registers.line);
}

}  // namespace

std::string Machine::place() const {
  const auto step = static_cast<std::uint32_t>(current_ - program_.steps.data());
  const auto after =
      std::ranges::upper_bound(program_.functions, step, {}, &LoweredFunction::first_step);
  const bool has_line = !finished() && turn_->registers.line >= 0;
  return fmt::format("offset {} (function {}{})", position(), std::prev(after)->id,
                     has_line ? fmt::format(", line {}", turn_->registers.line) : "");
}

std::vector<StateSection> Machine::describe() const {
  std::vector<StateSection> sections = {{"Stack"}, {"Receiver"}, {"Frames"}, {"Threads"}};
  if (finished() || turn_->frames.empty()) {
    return sections;
  }
  const Thread& running = *turn_;
  for (std::size_t slot = 0; slot < running.stack.size(); ++slot) {
    sections[0].rows.push_back({slot_name(running.registers, slot),
                                show_cell(runtime_, runtime_.heap.read(running.stack[slot]))});
  }
  const Cell receiver = runtime_.heap[running.frames.back().receiver];
  const HeapObject* object =
      receiver.type == TypeId::Object ? runtime_.heap.find(receiver.payload) : nullptr;
  for (std::size_t i = 0; object != nullptr && i < object->keys.size(); ++i) {
    sections[1].rows.push_back({utf16_to_utf8(runtime_.pool.text(object->keys[i])),
                                show_cell(runtime_, runtime_.heap[object->cells[i]])});
  }
  sections[2].rows.push_back({registers_text(running.registers), position()});
  for (std::size_t depth = running.frames.size() - 1; depth > 0; --depth) {
    const Registers& caller = running.frames[depth].caller;
    sections[2].rows.push_back({registers_text(caller), (caller.pc - 1)->position});
  }
  for (const Thread& thread : threads_) {
    const bool is_running = &thread == &running;
    sections[3].rows.push_back(
        {fmt::format("{}{}: {}", thread.number, is_running ? " (running)" : "",
                     registers_text(thread.registers)),
         is_running ? position() : thread.registers.pc->position});
  }
  return sections;
}

}  // namespace windlass::vm::gvm
