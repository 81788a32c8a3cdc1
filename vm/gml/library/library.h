#pragma once

namespace windlass::vm {

class BuiltinTable;

/// Adds every built-in that needs no game around it.
void declare_library(BuiltinTable& table);

}  // namespace windlass::vm
