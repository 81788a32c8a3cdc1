#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace windlass::formats {
struct GameData;
}

namespace windlass::vm {

class BuiltinTable;

struct UsedName {
  enum class Support {
    /// The game's own script or function, or that of one of its GML extensions.
    Own,
    Builtin,
    /// Withheld by the sandbox on purpose.
    Unavailable,
    Missing,
  };

  std::string name;
  Support support = Support::Missing;
};

/// The names that a game's code refers to, sorted.
struct Usage {
  std::vector<UsedName> functions;
  /// Only built-in ones. Before bytecode 15 a file does not mark them, so none shows as missing.
  std::vector<UsedName> variables;
};

Usage classify_names(const formats::GameData& game, const BuiltinTable& builtins);

/// Whether the machine itself provides a function, such as `@@try_hook@@`, or a variable, such as
/// `argument0`. These are not in the table of built-ins.
bool is_machine_name(std::string_view name);

}  // namespace windlass::vm
