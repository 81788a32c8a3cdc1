#include "engine/sequences/library.h"

#include <algorithm>

#include "engine/sequences/records.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/host.h"

namespace windlass::engine {

bool SequenceLibrary::is_asset(std::int32_t id) const {
  return SequenceId(id).within(host_.data().sequences) && !host_.data().sequences[id].name.empty();
}

const SequenceLibrary::Definition& SequenceLibrary::find(SequenceId id) {
  if (const auto known = definitions_.find(id); known != definitions_.end()) {
    return known->second;
  }
  Definition definition;
  if (const auto record = records_.find(id.value); record != records_.end()) {
    definition.sequence = std::make_shared<formats::Sequence>(
        read_sequence(host_, record->second, definition.moments));
  } else if (is_asset(id.value)) {
    definition.sequence = {host_.shared_data(), &host_.data().sequences[id.index()]};
  }
  return definitions_[id] = std::move(definition);
}

SequenceId SequenceLibrary::id_of(const vm::Value& sequence) {
  const vm::Value number = sequence.is_object() ? property(host_, sequence, "@id") : sequence;
  const std::int32_t id = number.is_number() ? number.to_int32() : -1;
  return records_.contains(id) || is_asset(id) ? SequenceId(id) : SequenceId();
}

SequenceId SequenceLibrary::existing_id_of(const vm::Value& sequence) {
  const SequenceId id = id_of(sequence);
  if (!id) {
    vm::raise("there is no such sequence");
  }
  return id;
}

vm::Value SequenceLibrary::add_record(std::int32_t id, const formats::Sequence& sequence) {
  // It is listed first, since a sequence may hold itself.
  vm::Value record = records_[id] = make_record(host_, RecordKind::Sequence);
  set_property(host_, record, "@id", id);
  describe_sequence(host_, sequence, record);
  return record;
}

vm::Value SequenceLibrary::record_of(std::int32_t id) {
  if (const auto found = records_.find(id); found != records_.end()) {
    return found->second;
  }
  return is_asset(id) ? add_record(id, host_.data().sequences[id]) : -1;
}

vm::Value SequenceLibrary::handler(SequenceId id, formats::SequenceHandler::Event event) {
  if (const auto record = records_.find(id.value); record != records_.end()) {
    return property(host_, record->second, handler_property(event));
  }
  if (!is_asset(id.value)) {
    return {};
  }
  const std::vector<formats::SequenceHandler>& handlers =
      host_.data().sequences[id.index()].handlers;
  const auto found = std::ranges::find(handlers, event, &formats::SequenceHandler::event);
  return found != handlers.end() ? method_named(host_, found->function) : vm::Value();
}

vm::Value SequenceLibrary::create() { return add_record(next_id_++, {.speed = 30}); }

void SequenceLibrary::destroy(SequenceId id) {
  if (id.value < first_made) {
    vm::raise("a sequence of the game's own cannot be destroyed");
  }
  records_.erase(id.value);
  note_edit();
}

void SequenceLibrary::transfer(vm::Archive& archive) {
  archive(records_, next_id_);
  if (archive.loading()) {
    note_edit();
  }
}

void SequenceLibrary::data_changed(const formats::GameData& before, const formats::GameData& now) {
  for (std::size_t i = 0; i < std::min(before.sequences.size(), now.sequences.size()); ++i) {
    const auto record = records_.find(static_cast<std::int32_t>(i));
    if (record != records_.end() && before.sequences[i] != now.sequences[i]) {
      describe_sequence(host_, now.sequences[i], record->second);
    }
  }
  note_edit();
}

}  // namespace windlass::engine
