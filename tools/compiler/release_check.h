#pragma once

#include <string>
#include <vector>

namespace windlass::formats {
struct GameData;
}
namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::tools {

/// GameMaker's runner refuses a whole file if it names a built-in that its release lacks. This
/// gives a warning for each such function, with the place of its first use.
///
/// What `original` already calls is known to load. Without it, only what the release certainly
/// lacks is reported.
std::vector<std::string> warn_of_absent_builtins(const formats::GameData& game,
                                                 const vm::BuiltinTable& builtins,
                                                 const formats::GameData* original = nullptr);

}  // namespace windlass::tools
