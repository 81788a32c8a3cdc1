#include "vm/core/reference.h"

#include <algorithm>
#include <charconv>
#include <iterator>

#include "formats/assets/kinds.h"
#include "formats/catalogue/catalogue.h"
#include "vm/core/builtins.h"
#include "vm/core/function.h"
#include "vm/core/host.h"

namespace windlass::vm {
namespace {

using formats::AssetKind;

struct ReferenceRow {
  ReferenceKind kind;
  /// What the runner prints, and what the catalogue says.
  std::string_view name, catalogue_name;
  std::optional<AssetKind> asset;
};

constexpr ReferenceRow reference_rows[] = {
    {ReferenceKind::Object, "object", "object", AssetKind::Object},
    {ReferenceKind::Sprite, "sprite", "sprite", AssetKind::Sprite},
    {ReferenceKind::Sound, "sound", "sound", AssetKind::Sound},
    {ReferenceKind::Room, "room", "room", AssetKind::Room},
    {ReferenceKind::Path, "path", "path", AssetKind::Path},
    {ReferenceKind::Script, "script", "script", AssetKind::Script},
    {ReferenceKind::Font, "font", "font", AssetKind::Font},
    {ReferenceKind::Timeline, "timeline", "timeline", AssetKind::Timeline},
    {ReferenceKind::Shader, "shader", "shader", AssetKind::Shader},
    {ReferenceKind::Sequence, "sequence", "sequence", AssetKind::Sequence},
    {ReferenceKind::AnimationCurve, "animcurve", "curve", AssetKind::AnimationCurve},
    {ReferenceKind::ParticleAsset, "particle_system_resource", "particle_asset",
     AssetKind::ParticleSystem},
    {ReferenceKind::Tilemap, "tilemap", "tilemap"},
    {ReferenceKind::Tileset, "tileset", "tileset", AssetKind::Background},
    {ReferenceKind::List, "ds_list", "ds_list"},
    {ReferenceKind::Map, "ds_map", "ds_map"},
    {ReferenceKind::Grid, "ds_grid", "ds_grid"},
    {ReferenceKind::Queue, "ds_queue", "ds_queue"},
    {ReferenceKind::Stack, "ds_stack", "ds_stack"},
    {ReferenceKind::Priority, "ds_priority", "ds_priority"},
    {ReferenceKind::Instance, "instance", "instance"},
    {ReferenceKind::ParticleSystem, "particle_system_instance", "part_system"},
    {ReferenceKind::ParticleEmitter, "particle_emitter", "part_emitter"},
    {ReferenceKind::ParticleType, "particle_type", "part_type"},
    {ReferenceKind::Buffer, "buffer", "buffer"},
    {ReferenceKind::VertexBuffer, "vertex_buffer", "vertex_buffer"},
    {ReferenceKind::VertexFormat, "vertex_format", "vertex_format"},
    {ReferenceKind::Surface, "surface", "surface"},
    {ReferenceKind::TimeSource, "time_source", "time_source"},
    {ReferenceKind::Layer, "layer", "layer"},
    {ReferenceKind::FlexPanel, "flexpanel", "flexpanel_node"},
};

/// Built-ins that the manual says give a handle, but that give a plain number in the runner.
constexpr std::string_view plain_results[] = {
    "cursor_sprite",           "ds_list_mark_as_list",    "ds_list_mark_as_map",
    "gpu_get_state",           "layer_get_element_layer", "layer_get_target_room",
    "layer_sprite_get_sprite", "layer_text_get_font",     "part_system_get_layer",
    "path_duplicate",          "shader_current",          "timeline_index"};

constexpr std::int32_t lowest_instance_id = 100000;

template <typename Key, typename Field>
const ReferenceRow* find_reference_row(const Key& key, Field field) {
  const auto* row = std::ranges::find(reference_rows, key, field);
  return row != std::end(reference_rows) ? row : nullptr;
}

bool has_references(const Host& host, ReferenceKind kind) {
  return host.behaviour.references == Behaviour::References::All ||
         (host.behaviour.references == Behaviour::References::Instances &&
          kind == ReferenceKind::Instance);
}

ReferenceKind kind_in_catalogue(const Host& host, std::string_view name,
                                formats::ValueKinds kinds) {
  // `object|instance` and the like hand back whatever number they were given.
  const bool is_either =
      kinds.first() != kinds.text && !kinds.contains("undefined") && !kinds.contains("tilemap");
  const ReferenceRow* row = find_reference_row(kinds.first(), &ReferenceRow::catalogue_name);
  const bool is_plain =
      is_either || std::ranges::find(plain_results, name) != std::end(plain_results);
  return row != nullptr && !is_plain && has_references(host, row->kind) ? row->kind
                                                                        : ReferenceKind::None;
}

/// Of an asset that the game made while it ran, which only the engine knows.
std::string added_asset_name(Host& host, std::string_view kind, const Value& index) {
  const BuiltinFunction* ask = host.builtins().find_function(fmt::format("{}_get_name", kind));
  const BuiltinFunction* exists = host.builtins().find_function(fmt::format("{}_exists", kind));
  Context context = host.global_context();
  if (ask == nullptr || exists == nullptr || !exists->call(context, {&index, 1}).to_bool()) {
    return {};
  }
  const Value name = ask->call(context, {&index, 1});
  return name.is_string() ? name.as_string() : std::string();
}

}  // namespace

Value reference(const Host& host, ReferenceKind kind, std::int32_t index) {
  return has_references(host, kind) ? Value::reference(kind, index) : Value(index);
}

Value reference(const Host& host, formats::Asset asset) {
  if (asset.kind == AssetKind::RoomInstance) {
    return reference(host, ReferenceKind::Instance, asset.index);
  }
  const ReferenceRow* row = find_reference_row(std::optional(asset.kind), &ReferenceRow::asset);
  return row != nullptr ? reference(host, row->kind, asset.index) : Value(asset.index);
}

ReferenceKind kind_of_result(const Host& host, std::string_view function) {
  const formats::OfficialFunction* official = has_references(host, ReferenceKind::Instance)
                                                  ? formats::find_official_function(function)
                                                  : nullptr;
  return official != nullptr ? kind_in_catalogue(host, function, official->result)
                             : ReferenceKind::None;
}

ReferenceKind kind_of_variable(const Host& host, std::string_view variable) {
  const formats::OfficialVariable* official = has_references(host, ReferenceKind::Instance)
                                                  ? formats::find_official_variable(variable)
                                                  : nullptr;
  return official != nullptr ? kind_in_catalogue(host, variable, official->kinds)
                             : ReferenceKind::None;
}

void set_reference_kind(Value& result, ReferenceKind kind) {
  if (kind == ReferenceKind::None ||
      (result.kind() != Kind::Real && result.kind() != Kind::Int32)) {
    return;
  }
  const std::int32_t index = result.to_int32();
  // A collision function may have hit a tile map.
  const bool is_tilemap =
      kind == ReferenceKind::Instance && index > 0 && index < lowest_instance_id;
  result = Value::reference(is_tilemap ? ReferenceKind::Tilemap : kind, index);
}

std::string_view reference_kind_name(ReferenceKind kind) {
  const ReferenceRow* row = find_reference_row(kind, &ReferenceRow::kind);
  return row != nullptr ? row->name : "unknown";
}

std::optional<ReferenceKind> find_reference_kind(std::string_view name) {
  const ReferenceRow* row = find_reference_row(name, &ReferenceRow::name);
  return row != nullptr ? std::optional(row->kind) : std::nullopt;
}

std::string referent_name(Host& host, const Value& reference) {
  const ReferenceRow* row = find_reference_row(reference.reference_kind(), &ReferenceRow::kind);
  const std::int32_t index = reference.reference_index();
  std::string name;
  if (row != nullptr && row->kind == ReferenceKind::Script) {
    const Function* function = host.functions().of_value(reference);
    name = function != nullptr ? short_name(*function) : std::string_view();
  } else if (row != nullptr && row->asset && index >= 0) {
    name = formats::asset_name(host.data(), {*row->asset, index});
    name = name.empty() ? added_asset_name(host, row->name, index) : name;
  }
  return name.empty() ? std::to_string(index) : name;
}

std::int32_t referent_index(Host& host, ReferenceKind kind, std::string_view name) {
  const ReferenceRow* row = find_reference_row(kind, &ReferenceRow::kind);
  std::int32_t index = 0;
  const bool is_index =
      std::from_chars(name.data(), name.data() + name.size(), index).ec == std::errc();
  if (is_index || row == nullptr || !row->asset) {
    return index;
  }
  if (kind == ReferenceKind::Script) {
    const Function* function = host.functions().find(name);
    return function != nullptr ? function->index : -1;
  }
  const std::optional<formats::Asset> asset = formats::find_asset(host.data(), *row->asset, name);
  return asset ? asset->index : -1;
}

std::string reference_text(Host& host, const Value& reference) {
  // While instances were the only kind, the text did not name it.
  return host.behaviour.references == Behaviour::References::Instances
             ? fmt::format("ref {}", reference.reference_index())
             : fmt::format("ref {} {}", reference_kind_name(reference.reference_kind()),
                           referent_name(host, reference));
}

}  // namespace windlass::vm
