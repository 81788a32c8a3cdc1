#pragma once

namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::engine {

/// GML's library together with everything in engine/builtins.
const vm::BuiltinTable& all_builtins();

}  // namespace windlass::engine
