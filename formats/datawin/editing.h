#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/base/string_set.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"

namespace windlass::formats {

/// Finds the rows of a table by name. It catches up with rows that were appended since it was last
/// asked, but does not notice renaming. Of two rows with one name, the first is found.
class NameIndex {
 public:
  /// -1 if there is none.
  template <typename Table, typename Key>
  std::int32_t find(const Table& table, std::string_view name, const Key& key_of) {
    for (; indexed_ < table.size(); ++indexed_) {
      if (names_.insert(key_of(table[indexed_])) == rows_.size()) {
        rows_.push_back(static_cast<std::int32_t>(indexed_));
      }
    }
    const std::optional<std::size_t> found = names_.find(name);
    return found ? rows_[*found] : -1;
  }

  template <typename Table>
  std::int32_t find(const Table& table, std::string_view name) {
    const auto name_of = [](const auto& row) -> const auto& { return row.name; };
    return name.empty() ? -1 : find(table, name, name_of);
  }

 private:
  StringSet names_;
  /// The first row that has each of those names.
  std::vector<std::int32_t> rows_;
  std::size_t indexed_ = 0;
};

/// An empty bytecode 16 game, as Studio 1.4 would write it.
GameData new_game(std::string_view name);

/// Changes a game. Tables only grow, so ids stay valid; references into them do not.
/// The functions named for a row find it or add it.
class GameEditor {
 public:
  explicit GameEditor(GameData& game) : game_(game) {}

  GameData& game() { return game_; }

  StringId string(std::string_view text);
  FunctionId function(std::string_view name);
  /// `scope` is that of the row of VARI: Self or Global, and from 2.3 also Builtin or Static.
  /// `is_builtin` matters only for a new row, which then gets no slot.
  VariableId variable(std::string_view name, InstanceType scope, bool is_builtin = false);
  /// `position` is the local's index in its entry's `local_names`, where "arguments" is 0.
  VariableId local(std::string_view name, std::int32_t position);

  CodeId find_code(std::string_view name);
  FunctionId find_function(std::string_view name);
  VariableId find_variable(std::string_view name, InstanceType scope);
  ScriptId find_script(std::string_view name);
  ObjectId find_object(std::string_view name);
  RoomId find_room(std::string_view name);

  /// An entry that nothing needs to refer to. A new one is empty.
  CodeId code(std::string_view name);
  /// Points the script at the entry.
  ScriptId script(std::string_view name, CodeId entry, bool is_constructor = false);

  /// Finds an entry, or adds it together with what runs it: `gml_Script_<name>`,
  /// `gml_GlobalScript_<name>`, `gml_Object_<object>_<Event>_<n>` or `gml_Room_<room>_Create`.
  /// An event that the game has under another name gives that entry. Throws Error with near names.
  CodeId entry(std::string_view name);
  /// What `entry` would give without adding anything.
  CodeId find_entry(std::string_view name);
  /// Why `entry` would throw; empty if it would not.
  std::string entry_problem(std::string_view name);

  /// Computes the offsets. `local_names` leaves out "arguments" or begins with it; `local_count`
  /// becomes their number. Functions that were nested in the entry become empty entries of their
  /// own, until `nest_function` names them again.
  void replace_code(CodeId entry, std::vector<Instruction> instructions,
                    std::vector<std::string> local_names);
  /// Finds or adds the entry of a function that begins at an offset of its parent.
  CodeId nest_function(CodeId parent, std::string_view name, std::uint32_t offset,
                       std::uint16_t argument_count, std::uint16_t local_count);

 private:
  struct EventPlace {
    ObjectId object;
    EventType type;
    std::int32_t number;
  };

  std::optional<EventPlace> find_event_place(std::string_view name);
  RoomId find_room_of_entry(std::string_view name);
  std::int32_t new_slot();
  std::vector<CodeId>& nested_in(CodeId parent);

  GameData& game_;
  NameIndex strings_, functions_, variables_, code_, scripts_, objects_, rooms_;
  std::int32_t next_slot_ = 0;
  std::size_t slots_seen_ = 0;
  std::unordered_map<std::int32_t, std::vector<CodeId>> nested_;
  std::size_t nesting_seen_ = 0;
};

}  // namespace windlass::formats
