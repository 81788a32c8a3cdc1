#include "vm/core/host.h"

namespace windlass::engine {

inline vm::Value make_record(vm::Host& host,
                             std::initializer_list<std::pair<std::string_view, vm::Value>> fields) {
  return vm::struct_of(host, fields);
}

inline vm::Value record_field(vm::Host& host, const vm::Value& record, std::string_view name) {
  return vm::field_of(host, record, name);
}

}  // namespace windlass::engine
