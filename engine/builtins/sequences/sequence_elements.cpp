// As in the runner, a call that names no sequence element does nothing and gives -1.
#include "engine/builtins/accessors.h"
#include "engine/layers/stage.h"
#include "engine/sequences/sequences.h"

namespace windlass::engine {
namespace {

Element* sequence_element(Scenery& scenery, const vm::Value& id) {
  return id.is_number()
             ? scenery.target_layers().find(ElementId(id.to_int32()), Element::Type::Sequence)
             : nullptr;
}

SequencePlayer* sequence_player(Sequences& sequences, const vm::Value& id) {
  SequencePlayer* player = id.is_number() ? sequences.find(ElementId(id.to_int32())) : nullptr;
  return player != nullptr && sequences.element_of(*player) != nullptr ? player : nullptr;
}

template <auto Member>
void add_sequence_field(vm::BuiltinTable& table, std::string_view setter, std::string_view getter) {
  using Field = std::remove_cvref_t<decltype(Element().*Member)>;
  table.add(setter, [](Scenery& scenery, const vm::Value& id, Field value) {
    if (Element* element = sequence_element(scenery, id)) {
      element->*Member = value;
    }
  });
  table.add(getter, [](Scenery& scenery, const vm::Value& id) {
    const Element* element = sequence_element(scenery, id);
    return element != nullptr ? vm::Value(element->*Member) : vm::Value(-1);
  });
}

/// `Get` takes the Sequences and a player.
template <typename Get>
void add_player_query(vm::BuiltinTable& table, std::string_view name, Get /*get*/) {
  table.add(name, [](Sequences& sequences, const vm::Value& id) {
    SequencePlayer* player = sequence_player(sequences, id);
    return player != nullptr ? vm::Value(Get()(sequences, *player)) : vm::Value(-1);
  });
}

/// `Act` takes the Sequences, a player and these arguments.
template <typename... Arguments, typename Act>
void add_player_command(vm::BuiltinTable& table, std::string_view name, Act /*act*/) {
  table.add(name, [](Sequences& sequences, const vm::Value& id, Arguments... arguments) {
    if (SequencePlayer* player = sequence_player(sequences, id)) {
      Act()(sequences, *player, arguments...);
      sequences.publish(*player);
    }
  });
}

ElementId create_sequence_element(Scenery& scenery, Sequences& sequences,
                                  const vm::Value& layer_name_or_id, float x, float y,
                                  const vm::Value& sequence) {
  const SequenceId asset = sequences.library.existing_id_of(sequence);
  LayerStack& layers = scenery.target_layers();
  Layer* layer = layers.find_either(layer_name_or_id);
  if (layer == nullptr) {
    return {};
  }
  const Element& element = scenery.add_element(
      layers, *layer, {.type = Element::Type::Sequence, .asset = asset.value, .x = x, .y = y});
  const ElementId id = element.id;
  if (&layers == &scenery.stage.layers) {
    sequences.start(element);
  }
  return id;
}

void destroy_sequence_element(Scenery& scenery, Sequences& sequences, const vm::Value& id) {
  if (SequencePlayer* player = sequence_player(sequences, id)) {
    sequences.perform(*player, Sequences::Event::Destroy);
    sequences.release(*player);
  }
  if (Element* element = sequence_element(scenery, id)) {
    scenery.target_layers().remove(*element);
  }
}

void add_player_functions(vm::BuiltinTable& table) {
  using Player = SequencePlayer;
  add_player_command(table, "layer_sequence_pause",
                     [](Sequences& all, Player& player) { all.pause(player); });
  add_player_command(table, "layer_sequence_play",
                     [](Sequences& all, Player& player) { all.play(player); });
  add_player_command<float>(
      table, "layer_sequence_headpos",
      [](Sequences& all, Player& player, float head) { all.set_head(player, head); });
  add_player_command<double>(
      table, "layer_sequence_headdir",
      [](Sequences&, Player& player, double heading) { player.set_direction(heading); });
  add_player_command<float>(
      table, "layer_sequence_speedscale",
      [](Sequences&, Player& player, float scale) { player.speed_scale = scale; });
  add_player_query(table, "layer_sequence_get_headpos",
                   [](Sequences&, Player& player) { return player.head; });
  add_player_query(table, "layer_sequence_get_headdir",
                   [](Sequences&, Player& player) { return player.direction; });
  add_player_query(table, "layer_sequence_get_speedscale",
                   [](Sequences&, Player& player) { return player.speed_scale; });
  add_player_query(table, "layer_sequence_is_paused",
                   [](Sequences&, Player& player) { return player.paused; });
  add_player_query(table, "layer_sequence_is_finished",
                   [](Sequences&, Player& player) { return player.finished; });
  add_player_query(table, "layer_sequence_get_instance",
                   [](Sequences& all, Player& player) { return all.record_of(player); });
  add_player_query(table, "layer_sequence_get_sequence", [](Sequences& all, Player& player) {
    return all.library.record_of(player.sequence.value);
  });
  add_player_query(table, "layer_sequence_get_length", [](Sequences& all, Player& player) {
    const auto& sequence = all.library.find(player.sequence).sequence;
    return sequence ? sequence->length : -1;
  });
}

}  // namespace

void declare_sequence_elements(vm::BuiltinTable& table) {
  table.add("layer_sequence_create", create_sequence_element);
  table.add("layer_sequence_destroy", destroy_sequence_element);
  table.add(
      "layer_sequence_exists", [](Scenery& scenery, const vm::Value& layer, const vm::Value& id) {
        const Element* element = sequence_element(scenery, id);
        return element != nullptr && element->layer == scenery.target_layers().find_either(layer);
      });
  add_sequence_field<&Element::x>(table, "layer_sequence_x", "layer_sequence_get_x");
  add_sequence_field<&Element::y>(table, "layer_sequence_y", "layer_sequence_get_y");
  add_sequence_field<&Element::angle>(table, "layer_sequence_angle", "layer_sequence_get_angle");
  add_sequence_field<&Element::scale_x>(table, "layer_sequence_xscale",
                                        "layer_sequence_get_xscale");
  add_sequence_field<&Element::scale_y>(table, "layer_sequence_yscale",
                                        "layer_sequence_get_yscale");
  add_sequence_field<&Element::blend>(table, "layer_sequence_blend", "layer_sequence_get_blend");
  add_sequence_field<&Element::alpha>(table, "layer_sequence_alpha", "layer_sequence_get_alpha");
  add_player_functions(table);
}

}  // namespace windlass::engine
