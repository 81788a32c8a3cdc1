#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/objects.h"

// GameMaker names each code entry for what runs it. All making and parsing of such names is here.

namespace windlass::formats {

/// A script before 2.3. From then on, a function.
inline constexpr std::string_view script_entry_prefix = "gml_Script_";
/// Code that runs once before the first room. From 2.3 that is every script.
inline constexpr std::string_view global_script_entry_prefix = "gml_GlobalScript_";
inline constexpr std::string_view event_entry_prefix = "gml_Object_";
inline constexpr std::string_view room_entry_prefix = "gml_Room_";
/// A line from the console. GameMaker has no such entries.
inline constexpr std::string_view snippet_entry_prefix = "gml_Snippet_";

/// "Create", "Step" and so on, as in the names of code entries.
std::string_view event_type_name(EventType type);

/// The parts of `gml_Object_<object>_<Event>_<number>`. They point into the name.
struct EventName {
  std::string_view object;
  EventType type = EventType::Create;
  /// Digits; of a collision also the other object's name.
  std::string_view number;
};

std::string script_entry_name(std::string_view script);
std::string global_script_entry_name(std::string_view script);
std::string event_entry_name(const EventName& event);
std::string room_entry_name(std::string_view room);
/// The creation code of an instance in a room. `number` only has to differ within the room.
/// `type` is Create, or PreCreate for the values of its variable definitions.
std::string instance_entry_name(std::string_view room, std::int32_t number,
                                EventType type = EventType::Create);
std::string timeline_entry_name(std::string_view timeline, std::int32_t moment);

// Each of these is empty if the entry is of another kind. The results point into `entry`.
std::string_view script_of_entry(std::string_view entry);
std::string_view global_script_of_entry(std::string_view entry);
std::string_view room_of_entry(std::string_view entry);
/// Every way to read the name, since an object's own name may hold `_Step_`.
std::vector<EventName> event_readings(std::string_view entry);

/// A script's or function's name as its author wrote it. Any other name is returned as it is.
std::string_view without_script_prefix(std::string_view entry);
/// Any entry's name without "gml_Object_" and the like, for narrow lists.
std::string_view short_entry_name(std::string_view entry);

}  // namespace windlass::formats
