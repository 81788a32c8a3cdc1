#pragma once

#include <initializer_list>
#include <string_view>
#include <utility>

#include "vm/core/value.h"

// Structs that built-ins give to scripts and take from them.
namespace windlass::vm {

class Host;

/// A new struct with these variables.
Value struct_of(Host& host, std::initializer_list<std::pair<std::string_view, Value>> variables);
/// Sets a variable of a value that is known to be a struct.
void set_field(Host& host, const Value& record, std::string_view name, Value value);
/// Undefined if the value is not a struct, or has no such variable of its own.
Value field_of(Host& host, const Value& record, std::string_view name);

}  // namespace windlass::vm
