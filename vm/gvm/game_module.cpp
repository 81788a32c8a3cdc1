#include "vm/core/host.h"
#include "vm/guest/game_link.h"
#include "vm/guest/unicode.h"
#include "vm/gvm/runtime.h"

// The native module `windlass.Game`, and the conversion of values on their way through it.
namespace windlass::vm::gvm {
namespace {

using Cells = std::span<const Cell>;

/// Also what stops a cycle.
constexpr int deepest_copy = 32;
constexpr std::size_t steps_for_a_copy = 8;

void pay_for_copy(Runtime& runtime, int depth) {
  if (depth > deepest_copy) {
    raise("arrays and objects are nested more than {} deep, or hold themselves", deepest_copy);
  }
  runtime.outside.meter.spend(steps_for_a_copy);
}

Cell keep_game_value(Runtime& runtime, const Value& value) {
  runtime.game_values.push_back(value);
  return {TypeId::GameValue, static_cast<std::int32_t>(runtime.game_values.size() - 1)};
}

Value copy_out(Runtime& runtime, Cell cell, int depth);

Value copy_object_out(Runtime& runtime, const HeapObject& object, int depth) {
  std::vector<Value> items;
  items.reserve(object.cells.size());
  for (const CellId id : object.cells) {
    items.push_back(copy_out(runtime, id == CellId::None ? Cell() : runtime.heap[id], depth + 1));
  }
  if (object.shape == HeapObject::Shape::Array) {
    return Value::array(std::move(items));
  }
  Host& host = runtime.outside.game->host();
  const Ref<Object> copy = host.make_struct();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string name = utf16_to_utf8(runtime.pool.text(object.keys[i]));
    runtime.outside.meter.spend(name.size());
    copy->variables[host.symbols.intern(name)] = std::move(items[i]);
  }
  return Value(*copy);
}

Value copy_out(Runtime& runtime, Cell cell, int depth) {
  pay_for_copy(runtime, depth);
  switch (cell.type) {
    case TypeId::Boolean: return cell.payload > 0;
    case TypeId::Number: return static_cast<double>(cell.payload) / runtime.scale;
    case TypeId::String: return runtime.utf8(cell);
    case TypeId::Object:
    case TypeId::Array: return copy_object_out(runtime, runtime.heap.at(cell.payload), depth);
    case TypeId::GameValue:
      if (static_cast<std::size_t>(cell.payload) >= runtime.game_values.size()) {
        raise("there is no GameValue {}", cell.payload);
      }
      return runtime.game_values[static_cast<std::size_t>(cell.payload)];
    default: return {};
  }
}

Cell copy_in(Runtime& runtime, const Value& value, int depth) {
  pay_for_copy(runtime, depth);
  if (value.kind() == Kind::Bool) {
    return Cell::boolean(value.to_bool());
  }
  if (value.is_number()) {
    return Cell::number(to_fixed_point(value.to_real(), runtime.scale));
  }
  if (value.is_string()) {
    return runtime.string(std::string_view(value.as_string()));
  }
  if (value.is_array() && value.as_array().more_rows.empty()) {
    HeapObject& array = runtime.heap.create(HeapObject::Shape::Array);
    for (const Value& item : value.as_array().items) {
      runtime.heap.append(array, copy_in(runtime, item, depth + 1));
    }
    return {TypeId::Array, array.id};
  }
  return value.is_undefined() || value.kind() == Kind::Unset ? Cell()
                                                             : keep_game_value(runtime, value);
}

std::string name_argument(Runtime& runtime, Cells arguments, std::size_t least) {
  if (arguments.size() < least || arguments[0].type != TypeId::String) {
    raise("expected a name{}", least > 1 ? " and a value" : "");
  }
  return runtime.utf8(arguments[0]);
}

std::int32_t number_argument(Cells arguments, std::size_t index) {
  if (index >= arguments.size() || arguments[index].type != TypeId::Number) {
    raise("argument {} must be a Number", index + 1);
  }
  return arguments[index].payload;
}

Cell game_get(Runtime& runtime, Cells arguments) {
  return from_game(runtime, runtime.outside.game->get(name_argument(runtime, arguments, 1)));
}

Cell game_set(Runtime& runtime, Cells arguments) {
  const std::string name = name_argument(runtime, arguments, 2);
  runtime.outside.game->set(name, to_game(runtime, arguments[1]));
  return {};
}

Cell game_call(Runtime& runtime, Cells arguments) {
  const std::string name = name_argument(runtime, arguments, 1);
  std::vector<Value> values;
  for (const Cell argument : arguments.subspan(1)) {
    values.push_back(to_game(runtime, argument));
  }
  return from_game(runtime, runtime.outside.game->call(name, values));
}

Cell game_result(Runtime& runtime, Cells arguments) {
  runtime.outside.game->result = to_game(runtime, arguments.empty() ? Cell() : arguments[0]);
  return {};
}

Cell game_scale(Runtime& runtime, Cells arguments) {
  if (number_argument(arguments, 0) < 1) {
    raise("a scale must be 1 or more");
  }
  runtime.scale = arguments[0].payload;
  return {};
}

Cell game_fraction(Runtime& runtime, Cells arguments) {
  const double numerator = number_argument(arguments, 0);
  if (number_argument(arguments, 1) == 0) {
    raise("division by zero");
  }
  return keep_game_value(runtime, numerator / arguments[1].payload);
}

/// Lets the program catch what goes wrong in the game.
NativeMethod catchable(Cell (*method)(Runtime&, Cells)) {
  return [method](Runtime& runtime, Cells arguments) {
    try {
      return method(runtime, arguments);
    } catch (const ScriptError& error) {
      if (!error.is_catchable()) {
        throw;
      }
      throw Raised{error.report()};
    }
  };
}

}  // namespace

Value to_game(Runtime& runtime, Cell cell) { return copy_out(runtime, cell, 0); }

Cell from_game(Runtime& runtime, const Value& value) { return copy_in(runtime, value, 0); }

void add_game_module(Extensions& extensions) {
  extensions.modules["windlass.Game"] = {.methods = {{"get", catchable(game_get)},
                                                     {"set", catchable(game_set)},
                                                     {"call", catchable(game_call)},
                                                     {"result", catchable(game_result)},
                                                     {"scale", catchable(game_scale)},
                                                     {"fraction", catchable(game_fraction)}},
                                         .needs_game = true};
}

}  // namespace windlass::vm::gvm
