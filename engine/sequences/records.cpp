// From a sequence to its structs.
#include "engine/sequences/records.h"

#include <algorithm>
#include <array>
#include <functional>

#include "engine/assets/curve_structs.h"
#include "engine/sequences/library.h"
#include "vm/core/function.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

using formats::TrackType;

constexpr std::string_view kind_property = "@kind";

using Properties = std::initializer_list<std::pair<std::string_view, vm::Value>>;

vm::Value with_properties(vm::Host& host, vm::Value record, Properties properties) {
  for (const auto& [name, value] : properties) {
    set_property(host, record, name, value);
  }
  return record;
}

template <typename Items, typename Describe>
vm::Value array_of(const Items& items, Describe describe) {
  std::vector<vm::Value> values;
  values.reserve(items.size());
  for (const auto& item : items) {
    values.push_back(describe(item));
  }
  return vm::Value::array(std::move(values));
}

vm::Value describe_key(vm::Host& host, const formats::KeyChannel& key, TrackType type) {
  const vm::Value record =
      with_properties(host, make_record(host, RecordKind::KeyData), {{"channel", key.channel}});
  const auto with = [&](Properties properties) {
    return with_properties(host, record, properties);
  };
  const auto curve = [&] {
    return key.own_curve ? curve_struct(host, *key.own_curve) : find_curve(host, key.asset);
  };
  const std::string text = key.texts.empty() ? "" : key.texts[0];
  switch (type) {
    case TrackType::Graphic: return with({{"spriteIndex", key.asset}});
    case TrackType::Instance: return with({{"objectIndex", key.asset}});
    case TrackType::Particle: return with({{"particleSystemIndex", key.asset}});
    case TrackType::Sequence:
      return with({{"sequence", host.topic<SequenceLibrary>().record_of(key.asset)}});
    case TrackType::Audio: return with({{"soundIndex", key.asset}, {"playbackMode", key.number}});
    case TrackType::Real:
    case TrackType::AudioEffect: return with({{"value", key.value}, {"curve", curve()}});
    case TrackType::Colour: {
      const vm::Value colour = colour_array(key.colour);
      return with({{"colour", colour}, {"color", colour}, {"curve", curve()}});
    }
    case TrackType::Bool: return with({{"value", key.number != 0}});
    case TrackType::String: return with({{"value", text}});
    case TrackType::SpriteFrames: return with({{"imageIndex", key.number}});
    case TrackType::Message: return with({{"events", array_of(key.texts, std::identity())}});
    case TrackType::Moment: return with({{"event", method_named(host, text)}});
    case TrackType::Text:
      return with({{"text", text},
                   {"fontIndex", key.asset},
                   {"wrap", key.wrap},
                   {"alignmentH", key.alignment & 0xFF},
                   {"alignmentV", key.alignment >> 8 & 0xFF},
                   {"wrapMode", key.wrap_mode},
                   {"origin", key.origin}});
    default: vm::raise("a track of type {} has no keyframes", static_cast<int>(type));
  }
}

vm::Value describe_keyframe(vm::Host& host, const formats::Keyframe& keyframe, TrackType type) {
  const auto describe = [&](const formats::KeyChannel& key) {
    return describe_key(host, key, type);
  };
  return with_properties(host, make_record(host, RecordKind::Keyframe),
                         {{"frame", keyframe.frame},
                          {"length", keyframe.length},
                          {"stretch", keyframe.stretch},
                          {"disabled", keyframe.disabled},
                          {"channels", array_of(keyframe.channels, describe)}});
}

vm::Value describe_keyframes(vm::Host& host, const std::vector<formats::Keyframe>& keyframes,
                             TrackType type) {
  return array_of(keyframes, [&](const formats::Keyframe& each) {
    return describe_keyframe(host, each, type);
  });
}

vm::Value describe_tracks(vm::Host& host, const std::vector<formats::Track>& tracks);

vm::Value describe_track(vm::Host& host, const formats::Track& track) {
  const auto lacks = [&](std::int32_t modifier) {
    return std::ranges::count(track.modifiers, modifier) == 0;
  };
  return with_properties(host, make_record(host, RecordKind::Track),
                         {{"name", track.name},
                          {"type", static_cast<int>(track.type)},
                          {"traits", track.traits},
                          {"interpolation", track.interpolation},
                          {"visible", lacks(formats::Track::invisible)},
                          {"enabled", lacks(formats::Track::disabled)},
                          {"tracks", describe_tracks(host, track.tracks)},
                          {"keyframes", describe_keyframes(host, track.keyframes, track.type)},
                          {"@parameter", static_cast<int>(track.parameter)},
                          {"@creation", track.is_creation_track}});
}

/// Scripts see tracks in the order of drawing, which is the reverse of the file's.
vm::Value describe_tracks(vm::Host& host, const std::vector<formats::Track>& tracks) {
  vm::Value list =
      array_of(tracks, [&](const formats::Track& each) { return describe_track(host, each); });
  std::ranges::reverse(list.as_array().items);
  return list;
}

}  // namespace

vm::Value make_record(vm::Host& host, RecordKind kind) {
  vm::Value record(*host.make_checked_struct());
  set_property(host, record, kind_property, static_cast<int>(kind));
  return record;
}

vm::Value property(vm::Host& host, const vm::Value& record, std::string_view name) {
  const bool is_record = record.is_object() && record.as_object().role == vm::Object::Role::Checked;
  const vm::Value* found =
      is_record ? record.as_object().find_inherited(host.symbols.intern(name)) : nullptr;
  return found != nullptr ? *found : vm::Value();
}

void set_property(vm::Host& host, const vm::Value& record, std::string_view name, vm::Value value) {
  if (record.is_object() && record.as_object().prototype) {
    record.as_object().prototype->variables[host.symbols.intern(name)] = std::move(value);
  }
}

RecordKind record_kind(vm::Host& host, const vm::Value& value) {
  const vm::Value kind = property(host, value, kind_property);
  return kind.is_number() ? RecordKind(kind.to_int32()) : RecordKind::None;
}

std::string_view handler_property(formats::SequenceHandler::Event event) {
  constexpr std::array<std::string_view, 8> names{
      "event_create",     "event_destroy",  "event_clean_up",     "event_step",
      "event_step_begin", "event_step_end", "event_async_system", "event_broadcast_message"};
  const auto index = static_cast<std::size_t>(event);
  return index < names.size() ? names[index] : "";
}

vm::Value method_named(vm::Host& host, const std::string& name) {
  if (name.empty()) {
    return -1;
  }
  vm::Function& function = host.functions().named(name);
  return function.origin == vm::Function::Origin::Own
             ? vm::Value(*host.make_method(function, nullptr))
             : -1;
}

vm::Value colour_array(std::uint32_t colour) {
  return array_of(std::array{24, 0, 8, 16},
                  [&](int shift) { return static_cast<float>(colour >> shift & 0xFF) / 255; });
}

vm::Value new_track_record(vm::Host& host, TrackType type) {
  if (formats::track_type_of_model(formats::track_model_name(type)) != type) {
    vm::raise("there is no type of track {}", static_cast<int>(type));
  }
  return describe_track(host, {.type = type});
}

vm::Value new_keyframe_record(vm::Host& host, TrackType type) {
  // Only for its check of the type.
  new_key_record(host, type);
  return describe_keyframe(host, {.length = 0}, type);
}

vm::Value new_key_record(vm::Host& host, TrackType type) {
  return describe_key(host, {.channel = -1, .colour = 0xFFFFFFFF}, type);
}

void describe_sequence(vm::Host& host, const formats::Sequence& sequence, const vm::Value& record) {
  with_properties(
      host, record,
      {{"name", sequence.name},
       {"loopmode", sequence.playback},
       {"playbackSpeed", sequence.speed},
       {"playbackSpeedType", sequence.speed_unit},
       {"length", sequence.length},
       {"volume", sequence.volume},
       {"xorigin", sequence.origin_x},
       {"yorigin", sequence.origin_y},
       {"tracks", describe_tracks(host, sequence.tracks)},
       {"messageEventKeyframes", describe_keyframes(host, sequence.messages, TrackType::Message)},
       {"momentKeyframes", describe_keyframes(host, sequence.moments, TrackType::Moment)}});
  using Event = formats::SequenceHandler::Event;
  for (int number = 0; number <= static_cast<int>(Event::Broadcast); ++number) {
    const auto handler =
        std::ranges::find(sequence.handlers, Event(number), &formats::SequenceHandler::event);
    set_property(
        host, record, handler_property(Event(number)),
        handler != sequence.handlers.end() ? method_named(host, handler->function) : vm::Value());
  }
}

}  // namespace windlass::engine
