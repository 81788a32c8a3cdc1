#pragma once

#include <string_view>

#include "vm/core/value.h"

namespace windlass::vm {

class Host;

/// The reference that a kind's word and a name or an index stand for, as in "ds_map" and "3". It
/// has the index -1, or `noone`, if what it names is gone. Undefined if there is no such kind.
Value parse_handle(Host& host, std::string_view kind_name, std::string_view name);

}  // namespace windlass::vm
