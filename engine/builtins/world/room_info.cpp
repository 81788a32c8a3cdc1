// `room_get_info`: what a room starts as, in structs.
#include <algorithm>
#include <optional>
#include <vector>

#include "engine/game.h"
#include "engine/world/rooms.h"
#include "formats/assets/kinds.h"
#include "vm/core/builtins.h"
#include "vm/core/function.h"
#include "vm/core/reference.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

/// The `layerelementtype_` constants.
enum class ElementNumber {
  Background = 1,
  Instance,
  Sprite = 4,
  TileMap,
  Particles,
  Tile,
  Sequence
};

class RoomDescriber {
 public:
  using Kind = vm::ReferenceKind;

  explicit RoomDescriber(vm::Host& host) : host_(host) {}

  vm::Value settings(const formats::Room& room) {
    using formats::Room;
    return vm::struct_of(host_,
                         {{"width", room.width},
                          {"height", room.height},
                          {"creationCode", function_of(room.creation_code)},
                          {"physicsWorld", room.physics.enabled},
                          {"physicsGravityX", room.physics.gravity_x},
                          {"physicsGravityY", room.physics.gravity_y},
                          {"physicsPixToMeters", room.physics.metres_per_pixel},
                          {"persistent", room.persistent},
                          {"enableViews", (room.flags & Room::ViewsEnabled) != 0},
                          {"clearDisplayBuffer", (room.flags & Room::KeepDisplayBuffer) == 0},
                          {"clearViewportBackground", (room.flags & Room::ClearViewports) != 0},
                          {"colour", rgb_of(room.colour)}});
  }

  vm::Value view(const formats::RoomView& view) {
    return vm::struct_of(host_, {{"visible", view.visible},
                                 {"cameraID", -1},
                                 {"xview", view.x},
                                 {"yview", view.y},
                                 {"wview", view.width},
                                 {"hview", view.height},
                                 {"hspeed", view.speed_x},
                                 {"vspeed", view.speed_y},
                                 {"xport", view.port_x},
                                 {"yport", view.port_y},
                                 {"wport", view.port_width},
                                 {"hport", view.port_height},
                                 {"object", ref(Kind::Object, view.follows.value)},
                                 {"hborder", view.border_x},
                                 {"vborder", view.border_y}});
  }

  vm::Value instance(const formats::RoomInstance& placed) {
    const std::string_view object =
        formats::asset_name(host_.data(), {formats::AssetKind::Object, placed.object.value});
    return vm::struct_of(host_, {{"id", ref(Kind::Instance, placed.id)},
                                 {"object_index", object},
                                 {"x", placed.x},
                                 {"y", placed.y},
                                 {"xscale", placed.scale_x},
                                 {"yscale", placed.scale_y},
                                 {"angle", placed.rotation},
                                 {"image_index", placed.image_index},
                                 {"image_speed", placed.image_speed},
                                 {"colour", static_cast<double>(placed.colour)},
                                 {"creation_code", function_of(placed.creation_code)},
                                 {"pre_creation_code", function_of(placed.pre_create_code)}});
  }

  vm::Value layer(const formats::RoomLayer& layer, bool with_elements, bool with_tiles) {
    vm::Value info = vm::struct_of(host_, {{"id", ref(Kind::Layer, layer.id)},
                                           {"name", layer.name},
                                           {"visible", layer.visible},
                                           {"depth", layer.depth},
                                           {"xoffset", layer.x},
                                           {"yoffset", layer.y},
                                           {"hspeed", layer.speed_x},
                                           {"vspeed", layer.speed_y},
                                           {"effectEnabled", layer.effect.enabled},
                                           {"effectToBeEnabled", layer.effect.enabled},
                                           {"effect", -1},
                                           {"shaderID", -1}});
    if (with_elements) {
      vm::set_field(host_, info, "elements", vm::Value::array(elements(layer, with_tiles)));
    }
    return info;
  }

 private:
  vm::Value ref(Kind kind, std::int32_t index) const { return vm::reference(host_, kind, index); }
  static double rgb_of(std::uint32_t colour) { return colour & 0xFFFFFF; }
  static double alpha_of(std::uint32_t colour) { return (colour >> 24) / 255.0; }

  std::int32_t function_of(CodeId code) {
    return code.within(host_.data().code) ? host_.functions().of_entry(code).index : -1;
  }

  vm::Value element(ElementNumber type,
                    std::initializer_list<std::pair<std::string_view, vm::Value>> fields) {
    vm::Value info = vm::struct_of(host_, fields);
    vm::set_field(host_, info, "id", next_element_++);
    vm::set_field(host_, info, "type", static_cast<int>(type));
    return info;
  }

  vm::Value background(const formats::RoomLayer& layer) {
    const formats::LayerBackground& shown = layer.background;
    return element(ElementNumber::Background,
                   {{"name", layer.name},
                    {"sprite_index", ref(Kind::Sprite, shown.sprite.value)},
                    {"image_index", shown.frame},
                    {"xscale", 1},
                    {"yscale", 1},
                    {"htiled", shown.tile_x},
                    {"vtiled", shown.tile_y},
                    {"stretch", shown.stretch},
                    {"visible", shown.visible},
                    {"blendColour", rgb_of(shown.colour)},
                    {"blendAlpha", alpha_of(shown.colour)},
                    {"image_speed", shown.speed},
                    {"speed_type", static_cast<int>(shown.speed_unit)}});
  }

  vm::Value tile_map(const formats::RoomLayer& layer, bool with_tiles) {
    const formats::LayerTileMap& map = layer.tile_map;
    vm::Value info =
        element(ElementNumber::TileMap, {{"name", layer.name},
                                         {"x", 0},
                                         {"y", 0},
                                         {"tileset_index", ref(Kind::Tileset, map.tile_set.value)},
                                         {"data_mask", -1},
                                         {"width", map.width},
                                         {"height", map.height}});
    if (with_tiles) {
      std::vector<vm::Value> cells;
      cells.reserve(map.cells.size());
      for (const std::uint32_t cell : map.cells) {
        cells.emplace_back(static_cast<double>(cell));
      }
      vm::set_field(host_, info, "tiles", vm::Value::array(std::move(cells)));
    }
    return info;
  }

  /// Of a sprite or a sequence.
  template <typename Placed>
  vm::Value animation(ElementNumber type, const Placed& placed) {
    return element(type, {{"name", placed.name},
                          {"x", placed.x},
                          {"y", placed.y},
                          {"image_xscale", placed.scale_x},
                          {"image_yscale", placed.scale_y},
                          {"image_angle", placed.rotation},
                          {"image_alpha", alpha_of(placed.colour)},
                          {"image_blend", rgb_of(placed.colour)},
                          {"image_speed", placed.speed},
                          {type == ElementNumber::Sprite ? "speed_type" : "speedType",
                           static_cast<int>(placed.speed_unit)}});
  }

  void add_assets(const formats::RoomLayer& layer, std::vector<vm::Value>& all) {
    for (const formats::RoomTile& tile : layer.tiles) {
      all.push_back(element(ElementNumber::Tile, {{"visible", true},
                                                  {"sprite_index", ref(Kind::Sprite, tile.picture)},
                                                  {"x", tile.x},
                                                  {"y", tile.y},
                                                  {"width", tile.width},
                                                  {"height", tile.height},
                                                  {"image_xscale", tile.scale_x},
                                                  {"image_yscale", tile.scale_y},
                                                  {"image_angle", 0},
                                                  {"image_blend", rgb_of(tile.colour)},
                                                  {"image_alpha", alpha_of(tile.colour)},
                                                  {"xo", tile.left},
                                                  {"yo", tile.top}}));
    }
    for (const formats::LayerSprite& sprite : layer.sprites) {
      all.push_back(animation(ElementNumber::Sprite, sprite));
      vm::set_field(host_, all.back(), "sprite_index", ref(Kind::Sprite, sprite.sprite.value));
      vm::set_field(host_, all.back(), "image_index", sprite.frame);
    }
    for (const formats::LayerSequence& sequence : layer.sequences) {
      all.push_back(animation(ElementNumber::Sequence, sequence));
      vm::set_field(host_, all.back(), "seq_id", ref(Kind::Sequence, sequence.sequence.value));
      vm::set_field(host_, all.back(), "head_position", sequence.frame);
    }
    for (const formats::LayerParticles& system : layer.particles) {
      all.push_back(
          element(ElementNumber::Particles, {{"name", system.name},
                                             {"ps", ref(Kind::ParticleAsset, system.system.value)},
                                             {"x", system.x},
                                             {"y", system.y},
                                             {"angle", system.rotation},
                                             {"xscale", system.scale_x},
                                             {"yscale", system.scale_y},
                                             {"blend", rgb_of(system.colour)},
                                             {"alpha", alpha_of(system.colour)}}));
    }
  }

  std::vector<vm::Value> elements(const formats::RoomLayer& layer, bool with_tiles) {
    using Type = formats::RoomLayer::Type;
    std::vector<vm::Value> all;
    if (layer.type == Type::Background) {
      all.push_back(background(layer));
    } else if (layer.type == Type::Tiles) {
      all.push_back(tile_map(layer, with_tiles));
    }
    for (const std::int32_t id : layer.instance_ids) {
      all.push_back(element(ElementNumber::Instance, {{"inst_id", ref(Kind::Instance, id)}}));
    }
    add_assets(layer, all);
    return all;
  }

  vm::Host& host_;
  std::int32_t next_element_ = 0;
};

/// A list that would be empty is the number 0.
template <typename Rows, typename Describe>
vm::Value room_info_list(const Rows& rows, const Describe& describe) {
  std::vector<vm::Value> values(rows.size());
  std::ranges::transform(rows, values.begin(), describe);
  return values.empty() ? vm::Value(0) : vm::Value::array(std::move(values));
}

vm::Value room_get_info(vm::Host& host, Rooms& rooms, RoomId id, std::optional<bool> views,
                        std::optional<bool> instances, std::optional<bool> layers,
                        std::optional<bool> elements, std::optional<bool> tiles,
                        std::optional<bool> live) {
  if (live.value_or(false)) {
    host.warn("room_get_info gives what a room starts as, even if asked for its live state");
  }
  const formats::Room& room = rooms.definition(id);
  RoomDescriber describer(host);
  vm::Value info = describer.settings(room);
  if (views.value_or(true)) {
    vm::set_field(host, info, "views", room_info_list(room.views, [&](const auto& view) {
                    return describer.view(view);
                  }));
  }
  if (instances.value_or(true)) {
    vm::set_field(host, info, "instances", room_info_list(room.instances, [&](const auto& placed) {
                    return describer.instance(placed);
                  }));
  }
  if (layers.value_or(true)) {
    vm::set_field(host, info, "layers", room_info_list(room.layers, [&](const auto& layer) {
                    return describer.layer(layer, elements.value_or(true), tiles.value_or(true));
                  }));
  }
  return info;
}

}  // namespace

void declare_room_info(vm::BuiltinTable& table) { table.add("room_get_info", room_get_info); }

}  // namespace windlass::engine
