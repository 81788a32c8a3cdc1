#pragma once

#include <string>

namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::tools {

/// The built-ins by topic, as the page docs/builtins.md.
std::string list_builtins(const vm::BuiltinTable& table);

}  // namespace windlass::tools
