#include <iterator>

#include "vm/core/heap.h"
#include "vm/core/limits.h"
#include "vm/gml/arithmetic.h"
#include "vm/gml/variables.h"

namespace windlass::vm::gml {
namespace {

std::string array_name(const Frame& frame, const RegisterInstruction& instruction) {
  if (instruction.site->is_temporary) {
    return "an inner array";
  }
  return instruction.site->scope == Scope::Local
             ? register_name(*frame.routine, instruction.b)
             : frame.machine.host.symbols.name(instruction.site->name);
}

std::size_t index_of(const Frame& frame, const RegisterInstruction& instruction) {
  const Value& value = frame.read(instruction.c);
  const std::int64_t index = value.holds_double() ? truncated(value.as_double()) : value.to_int64();
  if (index < 0 || index > INT32_MAX) {
    raise("{} cannot be an index of {}", value.to_real(), array_name(frame, instruction));
  }
  return static_cast<std::size_t>(index);
}

[[noreturn]] void reject_non_array(const Frame& frame, const RegisterInstruction& instruction,
                                   const Value& value) {
  raise("{} is indexed, but is {} and not an array",
        instruction.site->is_temporary ? "an element" : array_name(frame, instruction),
        describe_kind(value));
}

bool has_rows(const Host& host) { return !host.behaviour.nested_arrays; }

/// Makes a variable hold an array that it may write to.
Array& own_array(Host& host, Value& variable) {
  using ArrayCopy = Behaviour::ArrayCopy;
  const ArrayCopy rule = host.behaviour.array_copy;
  if (!variable.is_array()) {
    RawValue::move(variable, make_array());
  } else if (rule == ArrayCopy::Never || may_write_in_place(host, variable)) {
    return variable.as_array();
  } else if (variable.as_array().references > 1) {
    RawValue::move(variable, Ref<Array>(new Array(variable.as_array())));
  }
  if (rule == ArrayCopy::ByVariable) {
    host.last_array_claim = host.last_array_claim % (claimed_bit - 1) + 1;
    variable.array_claim = host.last_array_claim;
  }
  variable.as_array().owner = variable.array_claim | host.array_owner;
  return variable.as_array();
}

void check_rows(const Array& array, std::size_t added) {
  std::size_t total = array.items.size() + added;
  for (const std::vector<Value>& row : array.more_rows) {
    total += row.size();
  }
  limits::check_array_length(total);
}

/// Grows the array as needed. Gaps hold 0.
Value& element_to_write(Machine& machine, Array& array, std::size_t index) {
  std::vector<Value>* row = &array.items;
  if (index >= limits::row_length && has_rows(machine.host)) {
    const std::size_t number = index / limits::row_length;
    if (number >= limits::row_length) {
      reject_row_index(static_cast<std::int64_t>(number));
    }
    if (number > array.more_rows.size()) {
      array.more_rows.resize(number);
    }
    row = &array.more_rows[number - 1];
    index %= limits::row_length;
  }
  if (index >= row->capacity()) {
    limits::check_array_length(index + 1);
    machine.check_allocation((index + 1) * sizeof(Value));
    if (index * array.more_rows.size() > limits::array_length) {
      check_rows(array, index + 1 - row->size());
    }
  }
  if (index == row->size()) {
    return row->emplace_back(0);
  }
  if (index > row->size()) {
    row->resize(index + 1, Value(0));
  }
  return (*row)[index];
}

}  // namespace

void reject_row_index(std::int64_t index) {
  raise("an index of {} is outside 0 to {}", index, limits::row_length - 1);
}

void read_element(Frame& frame, const RegisterInstruction& instruction, const Value& variable) {
  if (!variable.is_array()) {
    reject_non_array(frame, instruction, variable);
  }
  const Array& array = variable.as_array();
  std::size_t index = index_of(frame, instruction);
  std::size_t number = 0;
  std::span<const Value> row = array.items;
  if (index >= limits::row_length && has_rows(frame.machine.host)) {
    number = index / limits::row_length;
    index %= limits::row_length;
    row = number <= array.more_rows.size() ? array.more_rows[number - 1] : std::span<const Value>();
  }
  if (index >= row.size()) {
    number == 0 ? raise("index {} is outside {}, whose length is {}", index,
                        array_name(frame, instruction), row.size())
                : raise("index [{}, {}] is outside {}, where that row's length is {}", number,
                        index, array_name(frame, instruction), row.size());
  }
  RawValue::copy(frame[instruction.a], row[index]);
}

void write_element(Frame& frame, const RegisterInstruction& instruction, Value& variable) {
  Host& host = frame.machine.host;
  const std::size_t index = index_of(frame, instruction);
  const bool opens = instruction.site->use == Use::OpenElement;
  // Taken first, for it may be this very variable.
  Value value = opens ? Value() : frame.read(instruction.a);
  if (instruction.site->is_temporary && !variable.is_array()) {
    reject_non_array(frame, instruction, variable);
  }
  Array& array = instruction.site->is_temporary ? variable.as_array() : own_array(host, variable);
  Value& element = element_to_write(frame.machine, array, index);
  if (opens) {
    own_array(host, element);
    RawValue::copy(frame[instruction.a], element);
  } else {
    host.heap().note_store(array, value);
    RawValue::move(element, std::move(value));
  }
}

void set_array_owner(Frame& frame, const RegisterInstruction& instruction) {
  Host& host = frame.machine.host;
  if ((frame.cleanups & Frame::RestoreArrayOwner) == 0) {
    frame.cleanups |= Frame::RestoreArrayOwner;
    frame.callers_array_owner = host.array_owner;
  }
  host.array_owner = static_cast<std::uint32_t>(frame.read(instruction.b).to_int64());
}

void new_array(Frame& frame, const RegisterInstruction& instruction) {
  const Host& host = frame.machine.host;
  const Ref<Array> array = make_array();
  Value* const items = &frame[instruction.c];
  array->items.assign(std::make_move_iterator(items),
                      std::make_move_iterator(items + instruction.count));
  for (Value& item : array->items) {
    item.array_claim = 0;
  }
  if (host.behaviour.array_copy == Behaviour::ArrayCopy::ByOwnerToken) {
    array->owner = host.array_owner;
  }
  RawValue::move(frame[instruction.a], array);
}

}  // namespace windlass::vm::gml
