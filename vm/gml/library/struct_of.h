#pragma once

#include <initializer_list>
#include <string_view>
#include <utility>

#include "vm/core/host.h"

namespace windlass::vm {

/// A new struct with these variables.
inline Value struct_of(Host& host,
                       std::initializer_list<std::pair<std::string_view, Value>> variables) {
  const Ref<Object> made = host.make_struct();
  for (const auto& [name, value] : variables) {
    made->variables[host.symbols.intern(name)] = value;
  }
  return Value(*made);
}

}  // namespace windlass::vm
