#pragma once

#include <initializer_list>
#include <utility>

#include "vm/core/host.h"

// Structs that built-ins give to scripts and take from them.
namespace windlass::engine {

vm::Value make_record(vm::Host& host,
                      std::initializer_list<std::pair<std::string_view, vm::Value>> fields);
/// Undefined if the value is not a struct, or lacks the field.
vm::Value record_field(vm::Host& host, const vm::Value& record, std::string_view name);

}  // namespace windlass::engine
