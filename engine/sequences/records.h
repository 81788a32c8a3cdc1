#pragma once

#include <string_view>

#include "formats/datawin/sequence.h"
#include "vm/core/object.h"

namespace windlass::vm {
class Host;
}

// The structs through which scripts see and change sequences. They are checked structs (see
// Object::Role), so that an assignment is converted, and is noticed.
namespace windlass::engine {

enum class RecordKind : std::int32_t { None, Sequence, Track, Keyframe, KeyData, Player };

/// None for any other value.
RecordKind record_kind(vm::Host& host, const vm::Value& value);
vm::Value make_record(vm::Host& host, RecordKind kind);
/// These pass by the checks. A value that is no record has only undefined properties.
vm::Value property(vm::Host& host, const vm::Value& record, std::string_view name);
void set_property(vm::Host& host, const vm::Value& record, std::string_view name, vm::Value value);

/// The names of a sequence's handlers, by SequenceHandler::Event.
std::string_view handler_property(formats::SequenceHandler::Event event);
/// A function of the game as a method. -1 if there is none of this name.
vm::Value method_named(vm::Host& host, const std::string& name);

/// Between 0xAABBGGRR and an array of alpha, red, green and blue, each from 0 to 1.
vm::Value colour_array(std::uint32_t colour);
std::uint32_t packed_colour(const vm::Value& colour);

/// These raise an error for a type that has no such struct.
vm::Value new_track_record(vm::Host& host, formats::TrackType type);
vm::Value new_keyframe_record(vm::Host& host, formats::TrackType type);
vm::Value new_key_record(vm::Host& host, formats::TrackType type);

/// Gives a record of kind Sequence all its properties.
void describe_sequence(vm::Host& host, const formats::Sequence& sequence, const vm::Value& record);
/// The reverse. A moment's `number` is the index of its method in `moments`.
formats::Sequence read_sequence(vm::Host& host, const vm::Value& record,
                                std::vector<vm::Value>& moments);

/// What an assignment to a property of a record does. It is the host's `assign_checked`.
void assign_record_property(vm::Host& host, vm::Object& object, vm::Symbol name,
                            const vm::Value& value);

}  // namespace windlass::engine
