#include <chrono>

#include "vm/core/host.h"
#include "vm/guest/game_link.h"
#include "vm/gvm/runtime.h"

namespace windlass::vm::gvm {
namespace {

std::string printed_text(const Runtime& runtime, Cell cell) {
  switch (cell.type) {
    case TypeId::String: return runtime.utf8(cell);
    case TypeId::Boolean: return cell.payload > 0 ? "true" : "false";
    case TypeId::Undefined: return "undefined";
    default: break;
  }
  const HeapObject* object =
      cell.type == TypeId::Object ? runtime.heap.find(cell.payload) : nullptr;
  return object != nullptr && object->shape == HeapObject::Shape::Bytes
             ? fmt::format("Bytes(len={})", object->byte_count)
             : std::to_string(cell.payload);
}

Cell native_print(Runtime& runtime, std::span<const Cell> arguments) {
  if (!arguments.empty()) {
    runtime.outside.console.write(printed_text(runtime, arguments[0]) + '\n');
  }
  return {};
}

/// A game has its own clock, so that a replay sees the same times.
Cell native_now(Runtime& runtime, std::span<const Cell> /*arguments*/) {
  const std::int64_t milliseconds =
      runtime.outside.game != nullptr
          ? runtime.outside.game->host().calendar_microseconds() / 1000
          : std::chrono::system_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
  return Cell::number(static_cast<std::int32_t>(milliseconds));
}

/// In a game it returns at once.
Cell native_sleep(Runtime& runtime, std::span<const Cell> arguments) {
  const Cell duration = arguments.empty() ? Cell::number(0) : arguments[0];
  if (duration.type != TypeId::Number || duration.payload < 0) {
    throw Raised{"Time.sleep: expected a Number that is not negative"};
  }
  runtime.outside.console.wait(duration.payload);
  return {};
}

/// In a game the environment is empty.
Cell native_environment_get(Runtime& runtime, std::span<const Cell> arguments) {
  if (arguments.empty() || arguments[0].type != TypeId::String) {
    throw Raised{"Environment.get: expected String key"};
  }
  const std::optional<std::string> value =
      runtime.outside.console.environment_variable(runtime.utf8(arguments[0]));
  return value ? runtime.string(std::string_view(*value)) : Cell();
}

}  // namespace

void add_standard_modules(Extensions& extensions) {
  extensions.modules["gs.system.Runtime"].methods = {{"print", native_print}};
  extensions.modules["gs.system.Time"].methods = {{"now", native_now}, {"sleep", native_sleep}};
  extensions.modules["gs.system.Environment"].methods = {{"get", native_environment_get}};
}

}  // namespace windlass::vm::gvm
