// What a script's assignment to a property does.
#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/assets/curve_structs.h"
#include "engine/sequences/records.h"
#include "engine/sequences/sequences.h"
#include "vm/core/host.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

/// Nothing if the value is to be ignored. The kind of the old value says what the property holds.
std::optional<vm::Value> converted(vm::Host& host, std::string_view name, const vm::Value& old,
                                   const vm::Value& value) {
  if (is_one_of(name, {"loopmode", "playbackSpeedType", "interpolation"})) {
    const double choice = std::trunc(value.to_real());
    return choice >= 0 && choice <= (name == "loopmode" ? 2 : 1) ? std::optional<vm::Value>(choice)
                                                                 : std::nullopt;
  }
  if (name == "sequence") {
    auto& library = host.topic<SequenceLibrary>();
    return library.record_of(library.existing_id_of(value).value);
  }
  if (name == "curve") {
    return find_curve(host, value);
  }
  if (name == "colour" || name == "color") {
    return colour_array(packed_colour(value));
  }
  if (name == "event" || name.starts_with("event_") || name.ends_with("Index")) {
    return value;
  }
  if (old.is_array()) {
    if (!value.is_array()) {
      vm::raise("{} takes an array, not {}", name, vm::describe_kind(value));
    }
    return vm::Value::array(value.as_array().items);
  }
  if (old.is_string()) {
    return vm::to_text(host, value);
  }
  if (old.kind() == vm::Kind::Bool) {
    return value.to_bool();
  }
  const auto number = static_cast<float>(value.to_real());
  return is_one_of(name, {"length", "volume"}) && !(number > 0) ? 0 : number;
}

void assign_to_player(Sequences& sequences, SequencePlayer& player, std::string_view name,
                      const vm::Value& value) {
  if (name == "headPosition") {
    sequences.set_head(player, static_cast<float>(value.to_real()));
  } else if (name == "headDirection") {
    player.set_direction(value.to_real());
  } else if (name == "speedScale") {
    player.speed_scale = static_cast<float>(value.to_real());
  } else if (name == "volume") {
    player.volume = std::fmax(static_cast<float>(value.to_real()), 0.0F);
  } else if (name == "sequence") {
    sequences.change_sequence(player, sequences.library.existing_id_of(value));
  } else {
    vm::raise("{} is read-only", name);
  }
  sequences.publish(player);
}

}  // namespace

void assign_record_property(vm::Host& host, vm::Object& object, vm::Symbol name,
                            const vm::Value& value) {
  const vm::Value record(object);
  const vm::Value* old = object.prototype ? object.prototype->variables.find(name) : nullptr;
  if (old == nullptr) {
    object.variables[name] = vm::Value(value);
    return;
  }
  const std::string text(host.symbols.name(name));
  const RecordKind kind = record_kind(host, record);
  if (kind == RecordKind::Player) {
    auto& sequences = host.topic<Sequences>();
    if (SequencePlayer* player = sequences.player_of(record)) {
      assign_to_player(sequences, *player, text, value);
    }
    return;
  }
  if (text == "type") {
    vm::raise("type is read-only");
  }
  const std::optional<vm::Value> accepted = converted(host, text, vm::Value(*old), value);
  if (!accepted) {
    return;
  }
  set_property(host, record, text, *accepted);
  if (kind == RecordKind::Track && text == "name") {
    set_property(host, record, "@parameter",
                 static_cast<int>(formats::track_parameter_named(accepted->as_string())));
  } else if (kind == RecordKind::KeyData && is_one_of(text, {"value", "colour", "color"})) {
    set_property(host, record, "curve", -1);
    if (text != "value") {
      set_property(host, record, text == "color" ? "colour" : "color", *accepted);
    }
  }
  host.topic<SequenceLibrary>().note_edit();
}

}  // namespace windlass::engine
