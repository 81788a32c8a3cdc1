#include "engine/sequences/active_tracks.h"

#include <algorithm>

#include "engine/game.h"
#include "engine/sequences/records.h"
#include "engine/world/world.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

using ValueField = std::pair<std::string_view, float TrackValues::*>;
constexpr auto value_fields = std::to_array<ValueField>({
    {"posx", &TrackValues::x},
    {"posy", &TrackValues::y},
    {"rotation", &TrackValues::rotation},
    {"scalex", &TrackValues::scale_x},
    {"scaley", &TrackValues::scale_y},
    {"xorigin", &TrackValues::origin_x},
    {"yorigin", &TrackValues::origin_y},
    {"gain", &TrackValues::gain},
    {"pitch", &TrackValues::pitch},
    {"falloffRef", &TrackValues::falloff_reference},
    {"falloffMax", &TrackValues::falloff_most},
    {"falloffFactor", &TrackValues::falloff_factor},
    {"imageindex", &TrackValues::image_index},
    {"imagespeed", &TrackValues::image_speed},
    {"frameSizeX", &TrackValues::frame_width},
    {"frameSizeY", &TrackValues::frame_height},
    {"characterSpacing", &TrackValues::character_spacing},
    {"lineSpacing", &TrackValues::line_spacing},
    {"paragraphSpacing", &TrackValues::paragraph_spacing},
});

using ColourField = std::pair<std::string_view, TrackValues::Colour TrackValues::*>;
constexpr auto colour_fields =
    std::to_array<ColourField>({{"colourmultiply", &TrackValues::multiply},
                                {"colormultiply", &TrackValues::multiply},
                                {"colouradd", &TrackValues::add},
                                {"coloradd", &TrackValues::add}});

vm::Value number_array(std::span<const float> numbers) {
  return vm::Value::array({numbers.begin(), numbers.end()});
}

/// Sets each of `numbers` that the array has otherwise than `published`.
void adopt_numbers(const vm::Value& array, std::span<const float> published,
                   std::span<float> numbers) {
  for (std::size_t i = 0;
       array.is_array() && i < std::min(numbers.size(), array.as_array().items.size()); ++i) {
    const vm::Value& item = array.as_array().items[i];
    if (item.is_number() && static_cast<float>(item.to_real()) != published[i]) {
      numbers[i] = static_cast<float>(item.to_real());
    }
  }
}

/// `owner` is the struct of the sequence or the track that the children's tracks belong to.
vm::Value publish_children(Sequences& sequences, TrackState& parent, const vm::Value& owner,
                           const vm::Value& parent_record);

void publish_state(Sequences& sequences, TrackState& state, const vm::Value& track,
                   const vm::Value& parent_record) {
  using formats::TrackType;
  Game& game = sequences.game;
  if (!state.record.is_object()) {
    state.record = vm::struct_of(game, {});
  }
  const auto set = [&](std::string_view name, vm::Value value) {
    vm::set_field(game, state.record, name, std::move(value));
  };
  for (const auto& [name, member] : value_fields) {
    set(name, state.values.*member);
  }
  for (const auto& [name, member] : colour_fields) {
    set(name, number_array(state.values.*member));
  }
  const auto asset_if = [&](TrackType type) { return state.type == type ? state.asset : -1; };
  const auto actor = static_cast<std::size_t>(state.keyframe);
  const vm::Value nested = sequences.library.record_of(asset_if(TrackType::Sequence));
  set("matrix", number_array(state.matrix));
  set("track", track);
  set("parent", parent_record);
  set("spriteIndex", asset_if(TrackType::Graphic));
  set("instanceID", id_or_noone(actor < state.actors.size()
                                    ? game.world().roster.find(state.actors[actor].instance)
                                    : nullptr));
  set("sequenceID", asset_if(TrackType::Sequence));
  set("sequence", nested);
  set("soundIndex", state.voice);
  set("emitterIndex", state.emitter);
  set("particleSystemID", state.particles);
  const auto playing = std::ranges::find_if(state.children, [](const TrackState& child) {
    return child.type == TrackType::Empty && child.keyframe >= 0;
  });
  set("activeTracks", playing != state.children.end()
                          ? publish_children(sequences, *playing, nested, state.record)
                          : publish_children(sequences, state, track, state.record));
}

vm::Value publish_children(Sequences& sequences, TrackState& parent, const vm::Value& owner,
                           const vm::Value& parent_record) {
  const vm::Value tracks = property(sequences.game, owner, "tracks");
  const std::size_t count = tracks.is_array() ? tracks.as_array().items.size() : 0;
  std::vector<vm::Value> records;
  for (TrackState& state : parent.children) {
    if (state.type != formats::TrackType::Empty) {
      const auto index = static_cast<std::size_t>(state.track);
      publish_state(sequences, state,
                    index < count ? tracks.as_array().items[count - 1 - index] : vm::Value(),
                    parent_record);
      records.push_back(state.record);
    }
  }
  return vm::Value::array(std::move(records));
}

}  // namespace

void publish_tracks(Sequences& sequences, SequencePlayer& player) {
  if (player.record.is_object()) {
    const vm::Value sequence = sequences.library.record_of(player.sequence.value);
    set_property(sequences.game, player.record, "activeTracks",
                 publish_children(sequences, player.root, sequence, -1));
  }
}

void adopt_changes(vm::Host& host, TrackState& state) {
  if (!state.record.is_object()) {
    return;
  }
  const TrackValues published = state.values;
  const Matrix published_matrix = state.matrix;
  for (const auto& [name, member] : value_fields) {
    if (const vm::Value value = vm::field_of(host, state.record, name); value.is_number()) {
      state.values.*member = static_cast<float>(value.to_real());
    }
  }
  for (const auto& [name, member] : colour_fields) {
    adopt_numbers(vm::field_of(host, state.record, name), published.*member, state.values.*member);
  }
  if (state.values.image_index != published.image_index) {
    state.image = state.values.image_index;
  }
  if (const Matrix before = published.matrix(), now = state.values.matrix(); now != before) {
    // What the track above has added to the place stays.
    state.matrix = now;
    state.matrix[12] += published_matrix[12] - before[12];
    state.matrix[13] += published_matrix[13] - before[13];
  }
  adopt_numbers(vm::field_of(host, state.record, "matrix"), published_matrix, state.matrix);
  // So that the next look finds no change.
  vm::set_field(host, state.record, "matrix", number_array(state.matrix));
  for (const auto& [name, member] : colour_fields) {
    vm::set_field(host, state.record, name, number_array(state.values.*member));
  }
}

}  // namespace windlass::engine
