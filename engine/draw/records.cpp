#include "engine/draw/records.h"

namespace windlass::engine {

vm::Value make_record(vm::Host& host,
                      std::initializer_list<std::pair<std::string_view, vm::Value>> fields) {
  const vm::Ref<vm::Object> record = host.make_struct();
  for (const auto& [name, value] : fields) {
    record->variables[host.symbols.intern(name)] = value;
  }
  return vm::Value(*record);
}

vm::Value record_field(vm::Host& host, const vm::Value& record, std::string_view name) {
  const vm::Value* found =
      record.is_object() ? record.as_object().variables.find(host.symbols.intern(name)) : nullptr;
  return found != nullptr ? *found : vm::Value();
}

}  // namespace windlass::engine
