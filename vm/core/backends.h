#pragma once

#include <span>
#include <string_view>

#include "vm/core/script_backend.h"

namespace windlass::vm {

/// Every machine, GML's first.
std::span<const ScriptBackend* const> script_backends();

/// These give null if no machine matches. An ending has its dot.
const ScriptBackend* find_backend(std::string_view name);
const ScriptBackend* find_backend_for_ending(std::string_view ending);

}  // namespace windlass::vm
