#include <algorithm>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_emission(Codec& codec, EmitterAsset& emitter) {
  if (codec.version().at_least(2023, 8)) {
    codec(emitter.count, emitter.count_is_relative, emitter.delay_least, emitter.delay_most,
          emitter.delay_unit, emitter.interval_least, emitter.interval_most, emitter.interval_unit);
  } else {
    auto count = static_cast<std::int32_t>(std::clamp(emitter.count, -1e9F, 1e9F));
    codec(count);
    emitter.count = static_cast<float>(count);
  }
}

void transfer_particle_size(Codec& codec, ParticleRange& x, ParticleRange& y) {
  if (codec.version().at_least(2023, 8)) {
    codec(x.least, x.most, y.least, y.most, x.increase, y.increase, x.wiggle, y.wiggle);
  } else {
    codec(x);
    y = x;
  }
}

void transfer_emitter(Codec& codec, EmitterAsset& emitter) {
  codec(emitter.name);
  if (codec.version().at_least(2023, 6)) {
    codec(emitter.enabled);
  }
  codec(emitter.mode);
  transfer_emission(codec, emitter);
  codec(emitter.distribution, emitter.shape, emitter.x, emitter.y, emitter.width, emitter.height,
        emitter.rotation, emitter.sprite, emitter.particle_shape, emitter.frame);
  if (codec.version().at_least(2023, 4)) {
    codec(emitter.animate, emitter.stretch, emitter.random_frame);
  }
  codec(emitter.start_colour, emitter.middle_colour, emitter.end_colour, emitter.additive,
        emitter.life_least, emitter.life_most, emitter.scale_x, emitter.scale_y);
  transfer_particle_size(codec, emitter.size_x, emitter.size_y);
  codec(emitter.speed, emitter.gravity, emitter.gravity_direction, emitter.direction,
        emitter.orientation, emitter.orientation_is_relative, emitter.on_death,
        emitter.on_death_count, emitter.on_step, emitter.on_step_count);
}

}  // namespace

void transfer_psem(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.emitter_assets, transfer_emitter);
}

void transfer_psys(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.particle_assets, [](Codec& c, ParticleAsset& system) {
    c(system.name, system.origin_x, system.origin_y, system.draw_order);
    if (c.version().at_least(2023, 8)) {
      c(system.global_space);
    }
    c.array(system.emitters);
  });
}

}  // namespace windlass::formats
