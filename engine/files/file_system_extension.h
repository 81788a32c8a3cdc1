#pragma once

namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::engine {

/// Many Studio 1 games reach their files through GMFileSystem, a native extension that repeats
/// GML's file functions with the prefix `FS_`. These stand in for it, inside the sandbox.
/// GML's own must be in the table already.
void declare_file_system_extension(vm::BuiltinTable& table);

}  // namespace windlass::engine
