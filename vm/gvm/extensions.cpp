#include "vm/gvm/extensions.h"

#include "vm/gvm/runtime.h"

namespace windlass::vm::gvm {
namespace {

const NativeMethod& find_method(Runtime& runtime, std::span<const Cell> operands) {
  if (operands.size() < 2 || operands[0].type != TypeId::String ||
      operands[1].type != TypeId::String) {
    throw Raised{"the names of a module and a method must come first"};
  }
  const std::string module_name = runtime.utf8(operands[0]);
  const std::string method_name = runtime.utf8(operands[1]);
  const auto module = runtime.extensions.modules.find(module_name);
  if (module == runtime.extensions.modules.end() ||
      (module->second.needs_game && runtime.outside.game == nullptr)) {
    throw Raised{"Native module not found: " + module_name};
  }
  if (method_name == module_name.substr(module_name.rfind('.') + 1)) {
    throw Raised{module_name + " is static-only"};
  }
  const auto method = module->second.methods.find(method_name);
  if (method == module->second.methods.end()) {
    throw Raised{fmt::format("Unknown static method {} on {}", method_name, module_name)};
  }
  return method->second;
}

}  // namespace

Extensions::Extensions() {
  add_standard_types(*this);
  add_standard_modules(*this);
  add_game_module(*this);
}

TypeId Extensions::add_type(std::unique_ptr<Type> type) {
  types_.push_back(std::move(type));
  return static_cast<TypeId>(types_.size() - 1);
}

std::optional<TypeId> Extensions::find_type(std::string_view name) const {
  for (std::size_t i = 0; i < types_.size(); ++i) {
    if (types_[i]->name == name) {
      return static_cast<TypeId>(i);
    }
  }
  return std::nullopt;
}

Cell call_native(Runtime& runtime, std::span<const Cell> operands) {
  try {
    const NativeMethod& method = find_method(runtime, operands);
    return method(runtime, operands.subspan(2));
  } catch (Raised& raised) {
    raised.message.insert(0, "Native call error: ");
    throw;
  }
}

}  // namespace windlass::vm::gvm
