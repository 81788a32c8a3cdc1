#include <algorithm>
#include <map>
#include <utility>

#include "formats/base/error.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::AssetKind;
using formats::EmitterAsset;

void range_fields(Fields& fields, std::string_view key, formats::ParticleRange& range) {
  fields.group(key, [&](Fields& inner) {
    inner("least", range.least);
    inner("most", range.most);
    inner("increase", range.increase);
    inner("wiggle", range.wiggle);
  });
}

/// An emitter, and the places within its system of those that it refers to.
struct ListedEmitter {
  EmitterAsset emitter;
  std::int32_t on_death = -1, on_step = -1;
  /// Whether it only stands for the type of particle that another one spawns.
  bool is_spawned = false;
};

void emitter_fields(EditContext& context, Fields& fields, ListedEmitter& listed) {
  EmitterAsset& one = listed.emitter;
  fields("name", one.name);
  fields.reference("sprite", one.sprite, context.game.sprites, context.sprites);
  for (const auto& [key, flag] : {std::pair("enabled", &one.enabled),
                                  {"count_is_relative", &one.count_is_relative},
                                  {"animate", &one.animate},
                                  {"stretch", &one.stretch},
                                  {"random_frame", &one.random_frame},
                                  {"additive", &one.additive},
                                  {"orientation_is_relative", &one.orientation_is_relative},
                                  {"is_spawned", &listed.is_spawned}}) {
    fields(key, *flag);
  }
  for (const auto& [key, number] : {std::pair("count", &one.count),
                                    {"delay_least", &one.delay_least},
                                    {"delay_most", &one.delay_most},
                                    {"interval_least", &one.interval_least},
                                    {"interval_most", &one.interval_most},
                                    {"x", &one.x},
                                    {"y", &one.y},
                                    {"width", &one.width},
                                    {"height", &one.height},
                                    {"rotation", &one.rotation},
                                    {"frame", &one.frame},
                                    {"life_least", &one.life_least},
                                    {"life_most", &one.life_most},
                                    {"scale_x", &one.scale_x},
                                    {"scale_y", &one.scale_y},
                                    {"gravity", &one.gravity},
                                    {"gravity_direction", &one.gravity_direction}}) {
    fields(key, *number);
  }
  for (const auto& [key, number] : {std::pair("delay_unit", &one.delay_unit),
                                    {"interval_unit", &one.interval_unit},
                                    {"distribution", &one.distribution},
                                    {"shape", &one.shape},
                                    {"particle_shape", &one.particle_shape},
                                    {"on_death", &listed.on_death},
                                    {"on_step", &listed.on_step},
                                    {"on_death_count", &one.on_death_count},
                                    {"on_step_count", &one.on_step_count}}) {
    fields(key, *number);
  }
  fields.choice("mode", one.mode, {"stream", "burst"});
  fields.colour("start_colour", one.start_colour);
  fields.colour("middle_colour", one.middle_colour);
  fields.colour("end_colour", one.end_colour);
  range_fields(fields, "size_x", one.size_x);
  range_fields(fields, "size_y", one.size_y);
  range_fields(fields, "speed", one.speed);
  range_fields(fields, "direction", one.direction);
  range_fields(fields, "orientation", one.orientation);
}

/// The system's own emitters, then those that they spawn.
std::vector<ListedEmitter> list_emitters(const formats::GameData& game,
                                         const formats::ParticleAsset& system) {
  std::vector<ListedEmitter> listed;
  std::map<EmitterAssetId, std::int32_t> places;
  const auto place_of = [&](EmitterAssetId id, bool is_spawned) {
    if (id.within(game.emitter_assets) &&
        places.try_emplace(id, static_cast<std::int32_t>(listed.size())).second) {
      listed.push_back({game.emitter_assets[id.index()], -1, -1, is_spawned});
    }
    return places.contains(id) ? places[id] : -1;
  };
  for (const EmitterAssetId id : system.emitters) {
    place_of(id, false);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): `place_of` adds to the list.
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const std::int32_t on_death = place_of(listed[i].emitter.on_death, true);
    const std::int32_t on_step = place_of(listed[i].emitter.on_step, true);
    listed[i].on_death = on_death;
    listed[i].on_step = on_step;
  }
  return listed;
}

void particle_fields(EditContext& context, std::size_t index, Fields& fields) {
  formats::GameData& game = context.game;
  formats::ParticleAsset& system = game.particle_assets[index];
  fields("origin_x", system.origin_x);
  fields("origin_y", system.origin_y);
  fields.choice("draw_order", system.draw_order, {"oldest_first", "newest_first"});
  fields("global_space", system.global_space);
  std::vector<ListedEmitter> listed = list_emitters(game, system);
  if (!fields.list("emitters", listed, [&](Fields& inner, ListedEmitter& one) {
        emitter_fields(context, inner, one);
      })) {
    return;
  }
  const std::size_t first = game.emitter_assets.size();
  const auto id_at = [&](std::int32_t place) {
    if (place >= std::ssize(listed)) {
      fields.refuse("emitters", "on_death and on_step are places in this list, from 0");
    }
    return place < 0 ? EmitterAssetId() : EmitterAssetId::at(first + place);
  };
  system.emitters.clear();
  for (ListedEmitter& one : listed) {
    one.emitter.on_death = id_at(one.on_death);
    one.emitter.on_step = id_at(one.on_step);
    // A record with no name would be left out of the file.
    one.emitter.name = one.emitter.name.empty() ? "Emitter" : one.emitter.name;
    if (!one.is_spawned) {
      system.emitters.push_back(EmitterAssetId::at(game.emitter_assets.size()));
    }
    game.emitter_assets.push_back(one.emitter);
  }
}

void point_fields(Fields& fields, formats::CurvePoint& point) {
  fields("x", point.x);
  fields("value", point.value);
  fields("in_x", point.in_x);
  fields("in_y", point.in_y);
  fields("out_x", point.out_x);
  fields("out_y", point.out_y);
}

}  // namespace

void curve_channel_fields(Fields& fields, std::string_view key, formats::AnimationCurve& curve) {
  fields.list(key, curve.channels, [](Fields& inner, formats::CurveChannel& channel) {
    inner("name", channel.name);
    inner.choice("type", channel.type, {"linear", "smooth", "bezier"});
    inner("iterations", channel.iterations, 0, 1024);
    inner.list("points", channel.points, point_fields);
  });
}

AssetHandler curve_handler() {
  return {kind_folder(AssetKind::AnimationCurve), names_of<AssetKind::AnimationCurve>,
          [](formats::GameData& game, const std::string& name) {
            if (!game.version.is_modern_gml()) {
              fail("curves/{}.json: a game from before GameMaker 2.3 has no animation curves",
                   name);
            }
            game.curves.push_back({name});
          },
          [](EditContext& context, std::size_t index, Fields& fields) {
            fields("graph_type", context.game.curves[index].graph_type);
            curve_channel_fields(fields, "channels", context.game.curves[index]);
          }};
}

AssetHandler particle_handler() {
  return {kind_folder(AssetKind::ParticleSystem), names_of<AssetKind::ParticleSystem>,
          [](formats::GameData& game, const std::string& name) {
            if (!game.version.at_least(2023, 2)) {
              fail("particles/{}.json: a game from before GameMaker 2023.2 has no particle assets",
                   name);
            }
            game.particle_assets.push_back({name});
          },
          particle_fields};
}

}  // namespace windlass::tools
