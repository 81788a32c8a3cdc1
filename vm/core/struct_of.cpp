#include "vm/core/struct_of.h"

#include "vm/core/host.h"
#include "vm/core/name_order.h"

namespace windlass::vm {

Value struct_of(Host& host, std::initializer_list<std::pair<std::string_view, Value>> variables) {
  Value made(*host.make_struct());
  for (const auto& [name, value] : variables) {
    set_field(host, made, name, value);
  }
  return made;
}

void set_field(Host& host, const Value& record, std::string_view name, Value value) {
  record.as_object().variables[intern_name(host, name)] = std::move(value);
}

Value field_of(Host& host, const Value& record, std::string_view name) {
  const Value* found =
      record.is_object() ? record.as_object().variables.find(host.symbols.intern(name)) : nullptr;
  return found != nullptr ? *found : Value();
}

}  // namespace windlass::vm
