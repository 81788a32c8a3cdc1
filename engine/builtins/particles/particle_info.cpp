// Particle systems described as structs.
#include "engine/particles/particles.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

vm::Value describe_particle_type(vm::Host& host, std::int32_t handle) {
  const ParticleType* type = host.topic<Particles>().types.find(handle);
  if (type == nullptr) {
    return {};
  }
  const ParticleType& t = *type;
  // clang-format off
  return vm::struct_of(host, {
      {"ind", handle}, {"sprite", t.sprite.value}, {"frame", t.first_frame},
      {"animate", t.animates}, {"stretch", t.stretches_animation}, {"random", t.random_frame},
      {"shape", static_cast<int>(t.shape)}, {"xscale", t.scale_x}, {"yscale", t.scale_y},
      {"size_xmin", t.size_x.least}, {"size_xmax", t.size_x.most},
      {"size_xincr", t.size_x.increase}, {"size_xwiggle", t.size_x.wiggle},
      {"size_ymin", t.size_y.least}, {"size_ymax", t.size_y.most},
      {"size_yincr", t.size_y.increase}, {"size_ywiggle", t.size_y.wiggle},
      {"life_min", t.least_life}, {"life_max", t.most_life},
      {"death_type", t.on_death.type}, {"death_number", t.on_death.count},
      {"step_type", t.on_step.type}, {"step_number", t.on_step.count},
      {"speed_min", t.speed.least}, {"speed_max", t.speed.most},
      {"speed_incr", t.speed.increase}, {"speed_wiggle", t.speed.wiggle},
      {"dir_min", t.direction.least}, {"dir_max", t.direction.most},
      {"dir_incr", t.direction.increase}, {"dir_wiggle", t.direction.wiggle},
      {"grav_amount", t.gravity}, {"grav_dir", t.gravity_direction},
      {"ang_min", t.angle.least}, {"ang_max", t.angle.most}, {"ang_incr", t.angle.increase},
      {"ang_wiggle", t.angle.wiggle}, {"ang_relative", t.angle_follows_direction},
      {"color1", t.colours[0]}, {"color2", t.colours[1]}, {"color3", t.colours[2]},
      {"alpha1", t.alphas[0]}, {"alpha2", t.alphas[1]}, {"alpha3", t.alphas[2]},
      {"additive", t.additive}});
  // clang-format on
}

vm::Value describe_emitter(vm::Host& host, const Emitter& e, std::int32_t handle) {
  // clang-format off
  return vm::struct_of(host, {
      {"ind", handle}, {"name", e.name}, {"mode", e.name.empty() ? -1 : int{e.bursts}}, {"enabled", e.enabled},
      {"number", e.count}, {"relative", e.relative},
      {"xmin", e.region.left}, {"xmax", e.region.right},
      {"ymin", e.region.top}, {"ymax", e.region.bottom},
      {"distribution", static_cast<int>(e.spread)}, {"shape", static_cast<int>(e.shape)},
      {"delay_min", e.delay.least}, {"delay_max", e.delay.most},
      {"delay_unit", e.delay.in_steps ? 1 : 0},
      {"interval_min", e.interval.least}, {"interval_max", e.interval.most},
      {"interval_unit", e.interval.in_steps ? 1 : 0},
      {"parttype", describe_particle_type(host, e.type)}});
  // clang-format on
}

vm::Value describe_system(vm::Host& host, const ParticleSystem& system) {
  std::vector<vm::Value> emitters;
  // The editor lists first what is drawn last.
  for (std::int32_t handle = system.emitters.end() - 1; handle >= 0; --handle) {
    if (const Emitter* emitter = system.emitters.find(handle)) {
      emitters.push_back(describe_emitter(host, *emitter, handle));
    }
  }
  const auto& assets = host.data().particle_assets;
  const formats::ParticleAsset asset = ParticleAssetId(system.asset).within(assets)
                                           ? assets[system.asset]
                                           : formats::ParticleAsset();
  return vm::struct_of(host, {{"name", asset.name},
                              {"xorigin", asset.origin_x},
                              {"yorigin", asset.origin_y},
                              {"xdraw", system.position.x},
                              {"ydraw", system.position.y},
                              {"angle", system.angle},
                              {"color", system.blend},
                              {"global_space", system.global_space},
                              {"oldtonew", system.oldest_first},
                              {"emitters", vm::Value::array(std::move(emitters))}});
}

}  // namespace

void declare_particle_info(vm::BuiltinTable& table) {
  table.add("part_system_get_info", [](vm::Host& host, Particles& particles, int handle) {
    return describe_system(host, particles.systems.at(handle));
  });
  table.add("particle_get_info", [](vm::Host& host, Particles& particles, ParticleAssetId id) {
    if (!id.within(host.data().particle_assets)) {
      vm::raise("there is no particle asset {}", id.value);
    }
    const formats::ParticleAsset& asset = host.data().particle_assets[id.index()];
    ParticleSystem system{.oldest_first = asset.draw_order == 0,
                          .global_space = asset.global_space,
                          .asset = id.value};
    for (Emitter& emitter : particles.emitters_of(id.value)) {
      system.emitters.add(std::move(emitter));
    }
    return describe_system(host, system);
  });
}

}  // namespace windlass::engine
