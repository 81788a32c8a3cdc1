#pragma once

#include <string>
#include <vector>

#include "vm/core/value.h"

namespace windlass::vm {
class Activation;
}

// Reading and changing a game's values from outside. None of this runs a script.
namespace windlass::engine {

class Game;

/// The way to a value, by names and numbers, so that it still leads there after a rewind.
struct ValuePath {
  enum class Root : std::uint8_t {
    Global,
    Instance,
    Call,
    List,
    Map,
    Grid,
    Stack,
    Queue,
    Priority
  };
  struct Key {
    /// A variable's name, an index, or a map's key.
    vm::Value name;
    /// The row of a grid or of a classic array, the element of a built-in array, or the section of
    /// a call's state.
    std::int32_t row = 0;
  };

  ValuePath then(Key key) const;
  bool operator==(const ValuePath& other) const;

  Root root = Root::Global;
  /// Of the instance or the structure. Calls count outwards from the innermost.
  std::int32_t id = 0;
  std::vector<Key> keys;
};

struct Member {
  ValuePath::Key key;
  std::string label;
  vm::Value value;
};

/// Unset if the path leads nowhere.
vm::Value read_value(Game& game, const ValuePath& path);
/// False if the path leads nowhere, or the variable cannot take the value.
bool write_value(Game& game, const ValuePath& path, const vm::Value& value);

/// The first `limit` members of a root, an array or a struct. Variables are sorted by name, with
/// functions last.
std::vector<Member> members_of(Game& game, const ValuePath& path, std::size_t limit);
/// The built-in variables of an instance that are worth showing.
std::vector<Member> builtin_members(Game& game, std::int32_t instance);
/// The handles in use for one kind of `ds_*` structure.
std::vector<std::int32_t> structure_handles(Game& game, ValuePath::Root kind);
/// Null if there are not that many calls under way.
vm::Activation* call_at(Game& game, std::int32_t depth);

/// Such as `global.items[3].name`.
std::string path_text(Game& game, const ValuePath& path);
/// One short line, such as `[1, "two", {...}]`.
std::string value_summary(Game& game, const vm::Value& value);
/// Exact equality, in which NaN equals itself.
bool same_value(const vm::Value& a, const vm::Value& b);

}  // namespace windlass::engine
