#include "formats/datawin/editing.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/names.h"
#include "formats/bytecode/encoding.h"

namespace windlass::formats {
namespace {

/// Locals of one name but different slots have rows of their own, until slots stopped mattering.
std::string variable_key(const Version& version, std::string_view name, InstanceType scope,
                         std::int32_t slot) {
  if (version.bytecode <= 14) {
    return std::string(name);
  }
  const bool by_slot = scope == InstanceType::Local && !version.is_modern_gml();
  const std::array numbers{static_cast<std::int32_t>(scope), by_slot ? slot : 0};
  std::string key;
  key.reserve(sizeof numbers + name.size());
  key.append(reinterpret_cast<const char*>(numbers.data()), sizeof numbers).append(name);
  return key;
}

std::int32_t find_variable_row(NameIndex& index, const GameData& game, std::string_view name,
                               InstanceType scope, std::int32_t slot) {
  return index.find(game.variables, variable_key(game.version, name, scope, slot),
                    [&](const Variable& row) {
                      return variable_key(game.version, row.name, row.scope, row.slot);
                    });
}

template <typename Identifier, typename Row>
Identifier append_row(std::vector<Row>& table, Row row) {
  table.push_back(std::move(row));
  return Identifier::at(table.size() - 1);
}

Event* find_event(Object& object, EventType type, std::int32_t number) {
  const auto found = std::find_if(object.events.begin(), object.events.end(), [&](const Event& e) {
    return e.type == type && e.number == number;
  });
  return found == object.events.end() ? nullptr : &*found;
}

}  // namespace

StringId GameEditor::string(std::string_view text) {
  const StringId found(strings_.find(game_.strings, text, std::identity()));
  return found ? found : append_row<StringId>(game_.strings, std::string(text));
}

FunctionId GameEditor::function(std::string_view name) {
  const FunctionId found = find_function(name);
  return found ? found : append_row<FunctionId>(game_.functions, Function{std::string(name)});
}

std::int32_t GameEditor::new_slot() {
  for (; slots_seen_ < game_.variables.size(); ++slots_seen_) {
    const Variable& row = game_.variables[slots_seen_];
    if (row.scope != InstanceType::Local && row.slot < INT32_MAX) {
      next_slot_ = std::max(next_slot_, row.slot + 1);
    }
  }
  return next_slot_;
}

VariableId GameEditor::variable(std::string_view name, InstanceType scope, bool is_builtin) {
  if (const VariableId found = find_variable(name, scope)) {
    return found;
  }
  Variable row{std::string(name), scope};
  const StringId text = string(name);
  if (game_.version.bytecode <= 14) {
    row.scope = InstanceType::Self;
  } else if (scope == InstanceType::Builtin) {
    row.slot = 0;
  } else if (is_builtin) {
    row.slot = static_cast<std::int32_t>(InstanceType::Builtin);
  } else {
    row.slot = game_.version.is_modern_gml() ? text.value : new_slot();
  }
  return append_row<VariableId>(game_.variables, std::move(row));
}

VariableId GameEditor::local(std::string_view name, std::int32_t position) {
  if (game_.version.bytecode <= 14 || game_.version.is_modern_gml()) {
    return variable(name, InstanceType::Local);
  }
  const VariableId found(find_variable_row(variables_, game_, name, InstanceType::Local, position));
  return found ? found
               : append_row<VariableId>(game_.variables,
                                        Variable{std::string(name), InstanceType::Local, position});
}

CodeId GameEditor::find_code(std::string_view name) { return CodeId(code_.find(game_.code, name)); }

FunctionId GameEditor::find_function(std::string_view name) {
  return FunctionId(functions_.find(game_.functions, name));
}

VariableId GameEditor::find_variable(std::string_view name, InstanceType scope) {
  return VariableId(find_variable_row(variables_, game_, name, scope, 0));
}

ScriptId GameEditor::find_script(std::string_view name) {
  return ScriptId(scripts_.find(game_.scripts, name));
}

ObjectId GameEditor::find_object(std::string_view name) {
  return ObjectId(objects_.find(game_.objects, name));
}

RoomId GameEditor::find_room(std::string_view name) {
  return RoomId(rooms_.find(game_.rooms, name));
}

CodeId GameEditor::code(std::string_view name) {
  if (const CodeId found = find_code(name)) {
    return found;
  }
  const auto added = append_row<CodeId>(game_.code, CodeEntry{std::string(name)});
  replace_code(added, {}, {});
  return added;
}

ScriptId GameEditor::script(std::string_view name, CodeId entry, bool is_constructor) {
  ScriptId id = find_script(name);
  if (!id) {
    id = append_row<ScriptId>(game_.scripts, Script{std::string(name)});
  }
  game_.scripts[id.index()].code = entry;
  game_.scripts[id.index()].is_constructor = is_constructor;
  return id;
}

std::optional<GameEditor::EventPlace> GameEditor::find_event_place(std::string_view name) {
  for (const EventName& reading : event_readings(name)) {
    std::int32_t number = -1;
    const char* end = reading.number.data() + reading.number.size();
    if (std::from_chars(reading.number.data(), end, number).ptr != end) {
      number = reading.type == EventType::Collision ? find_object(reading.number).value : -1;
    }
    const ObjectId object = find_object(reading.object);
    if (object && number >= 0 &&
        (reading.type != EventType::Collision || ObjectId(number).within(game_.objects))) {
      return EventPlace{object, reading.type, number};
    }
  }
  return std::nullopt;
}

RoomId GameEditor::find_room_of_entry(std::string_view name) {
  return find_room(room_of_entry(name));
}

CodeId GameEditor::find_entry(std::string_view name) {
  CodeId found = find_code(name);
  if (found) {
    return found;
  }
  if (const auto place = find_event_place(name)) {
    const Event* event =
        find_event(game_.objects[place->object.index()], place->type, place->number);
    found = event != nullptr ? event->code : CodeId();
  } else if (const RoomId room = find_room_of_entry(name)) {
    found = game_.rooms[room.index()].creation_code;
  }
  return found.within(game_.code) ? found : CodeId();
}

std::string GameEditor::entry_problem(std::string_view name) {
  if (find_entry(name) || find_room_of_entry(name) || !script_of_entry(name).empty()) {
    return "";
  }
  if (!global_script_of_entry(name).empty()) {
    return game_.version.bytecode >= 16 ? "" : "a game this old has no global scripts";
  }
  if (const auto place = find_event_place(name)) {
    const bool exists = place->type <= EventType::Trigger || game_.version.is_studio2();
    return exists ? ""
                  : fmt::format("a Studio 1.4 game has no {} event", event_type_name(place->type));
  }
  for (const EventName& reading : event_readings(name)) {
    const bool known = static_cast<bool>(find_object(reading.object));
    if (!known || reading.type == EventType::Collision) {
      const std::string_view missing = known ? reading.number : reading.object;
      return fmt::format("the game has no object {}{}", missing,
                         NearNames(missing).among(game_.objects).hint());
    }
  }
  const std::string hint = NearNames(name).among(game_.code).hint();
  return fmt::format("the game has no code entry {}{}", name,
                     hint.empty() ? ", and a new one must be named gml_Script_<name> or "
                                    "gml_Object_<object>_<Event>_<number>"
                                  : hint);
}

CodeId GameEditor::entry(std::string_view name) {
  if (const CodeId found = find_entry(name)) {
    return found;
  }
  if (const std::string problem = entry_problem(name); !problem.empty()) {
    throw Error(problem);
  }
  const CodeId added = code(name);
  if (const auto place = find_event_place(name)) {
    Object& object = game_.objects[place->object.index()];
    if (Event* event = find_event(object, place->type, place->number)) {
      event->code = added;
    } else {
      const auto later = std::find_if(object.events.begin(), object.events.end(),
                                      [&](const Event& other) { return other.type > place->type; });
      object.events.insert(later, {place->type, place->number, added});
    }
  } else if (const RoomId room = find_room_of_entry(name)) {
    game_.rooms[room.index()].creation_code = added;
  } else if (name.starts_with(script_entry_prefix)) {
    script(script_of_entry(name), added);
  } else {
    if (game_.version.is_modern_gml()) {
      script(global_script_of_entry(name), added);
    }
    game_.global_scripts.push_back(added);
  }
  return added;
}

std::vector<CodeId>& GameEditor::nested_in(CodeId parent) {
  for (; nesting_seen_ < game_.code.size(); ++nesting_seen_) {
    if (const CodeId owner = game_.code[nesting_seen_].parent) {
      nested_[owner.value].push_back(CodeId::at(nesting_seen_));
    }
  }
  return nested_[parent.value];
}

void GameEditor::replace_code(CodeId entry, std::vector<Instruction> instructions,
                              std::vector<std::string> local_names) {
  for (const CodeId child : std::exchange(nested_in(entry), {})) {
    if (game_.code[child.index()].parent == entry) {
      replace_code(child, {}, {});
    }
  }
  if (local_names.empty() || local_names[0] != "arguments") {
    local_names.insert(local_names.begin(), "arguments");
  }
  CodeEntry& row = game_.code[entry.index()];
  if (local_names.size() > UINT16_MAX) {
    fail("{}: has more than {} local variables", row.name, UINT16_MAX);
  }
  assign_offsets(instructions);
  row.replacement = std::make_shared<const std::vector<Instruction>>(std::move(instructions));
  row.source = nullptr;
  row.parent = CodeId();
  row.start_offset = 0;
  row.local_count = static_cast<std::uint16_t>(local_names.size());
  row.local_names = std::move(local_names);
  row.local_slots.clear();
}

CodeId GameEditor::nest_function(CodeId parent, std::string_view name, std::uint32_t offset,
                                 std::uint16_t argument_count, std::uint16_t local_count) {
  const CodeId child = code(name);
  nested_in(parent).push_back(child);
  CodeEntry& row = game_.code[child.index()];
  const bool locals_flag = row.locals_flag;
  row = CodeEntry{row.name, argument_count, local_count, {}, parent, offset};
  row.locals_flag = locals_flag;
  return child;
}

}  // namespace windlass::formats
