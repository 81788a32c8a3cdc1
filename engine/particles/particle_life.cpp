// The birth, motion and death of particles.
#include <algorithm>
#include <cmath>

#include "engine/game.h"
#include "engine/particles/particles.h"
#include "vm/gml/library/colour.h"
#include "vm/gml/library/random.h"

namespace windlass::engine {
namespace {

Point heading(float length, float degrees) {
  const auto radians = static_cast<float>(to_radians(degrees));
  return {length * std::cos(radians), -length * std::sin(radians)};
}

void move_particle(Particle& particle, const ParticleType& type) {
  particle.speed = std::max(particle.speed + type.speed.increase, 0.0F);
  particle.direction += type.direction.increase;
  particle.angle += type.angle.increase;
  if (type.gravity != 0) {
    const Point own = heading(particle.speed, particle.direction);
    const Point pull = heading(type.gravity, type.gravity_direction);
    const Point sum{own.x + pull.x, own.y + pull.y};
    particle.speed = std::sqrt(sum.x * sum.x + sum.y * sum.y);
    particle.direction = static_cast<float>(to_degrees(std::atan2(-sum.y, sum.x)));
  }
  const Point step = heading(particle.speed + particle.wiggle(4, 20) * type.speed.wiggle,
                             particle.direction + particle.wiggle(3, 24) * type.direction.wiggle);
  particle.x += step.x;
  particle.y += step.y;
  particle.size_x = std::max(particle.size_x + type.size_x.increase, 0.0F);
  particle.size_y = std::max(particle.size_y + type.size_y.increase, 0.0F);
}

/// Whether a point of the unit square is inside the shape.
bool shape_covers(Emitter::Shape shape, Point point) {
  const float x = point.x - 0.5F;
  const float y = point.y - 0.5F;
  switch (shape) {
    case Emitter::Shape::Ellipse: return x * x + y * y <= 0.25F;
    case Emitter::Shape::Diamond: return std::abs(x) + std::abs(y) <= 0.5F;
    default: return true;
  }
}

/// Counts down by one step, and tells whether the wait is over.
bool pause_ends(EmitterPause& pause, const Game& game) {
  pause.left -= pause.in_steps ? 1 : static_cast<float>(game.frame_microseconds()) / 1e6F;
  return pause.left <= 0;
}

}  // namespace

float Particles::between(float least, float most) {
  return most > least ? least + static_cast<float>(random_.real(most - least)) : least;
}

float Particles::spread_out(Emitter::Spread spread) {
  if (spread != Emitter::Spread::Gaussian && spread != Emitter::Spread::InverseGaussian) {
    return between(0, 1);
  }
  // A bell curve cut at three deviations. Its inverse has the halves swapped.
  float deviations = 0;
  do {
    deviations = between(-3, 3);
  } while (std::exp(-deviations * deviations / 2) <= between(0, 1));
  if (spread == Emitter::Spread::Gaussian) {
    return deviations / 6 + 0.5F;
  }
  return deviations / 6 + (deviations < 0 ? 1.0F : 0.0F);
}

Point Particles::point_in(const Emitter& emitter) {
  const bool is_line = emitter.shape == Emitter::Shape::Line;
  Point unit;
  do {
    unit.x = spread_out(emitter.spread);
    unit.y = spread_out(emitter.spread);
    // Near any edge, and not only the corners.
    if (emitter.spread == Emitter::Spread::InverseGaussian && !is_line) {
      float& evened = between(0, 1) < 0.5F ? unit.x : unit.y;
      evened = between(0, 1);
    }
  } while (!shape_covers(emitter.shape, unit));
  const Box& box = emitter.region;
  return {box.left + unit.x * (box.right - box.left),
          box.top + (is_line ? unit.x : unit.y) * (box.bottom - box.top)};
}

std::uint32_t Particles::birth_colour(const ParticleType& type) {
  using Colouring = ParticleType::Colouring;
  if (type.colouring == Colouring::Mix) {
    return vm::merge_colours(type.colours[0], type.colours[1], between(0, 1));
  }
  if (type.colouring != Colouring::Rgb && type.colouring != Colouring::Hsv) {
    return type.colours[0];
  }
  std::array<std::uint32_t, 3> channels{};
  for (std::size_t i = 0; i < channels.size(); ++i) {
    channels[i] = static_cast<std::uint32_t>(
        between((type.colours[0] >> 8 * i) & 0xFF, (type.colours[1] >> 8 * i) & 0xFF));
  }
  return type.colouring == Colouring::Hsv
             ? vm::colour_from_hsv(channels[0], channels[1], channels[2])
             : channels[0] | channels[1] << 8 | channels[2] << 16;
}

void Particles::create(ParticleSystem& system, Point at, std::int32_t type_handle,
                       std::int32_t count, std::optional<std::uint32_t> colour) {
  using Colouring = ParticleType::Colouring;
  const ParticleType* type = types.find(type_handle);
  for (; type != nullptr && count > 0 && system.particles.size() < ParticleSystem::max_particles;
       --count) {
    Particle particle{.type = type_handle, .x = at.x, .y = at.y};
    particle.speed = between(type->speed.least, type->speed.most);
    particle.direction = between(type->direction.least, type->direction.most);
    particle.angle = between(type->angle.least, type->angle.most);
    particle.life = vm::truncate_to_int32(between(type->least_life, type->most_life));
    particle.colour = colour.value_or(birth_colour(*type));
    particle.keeps_colour =
        colour || (type->colouring != Colouring::Two && type->colouring != Colouring::Three);
    const bool sizes_vary =
        type->size_x.most > type->size_x.least || type->size_y.most > type->size_y.least;
    const float share = sizes_vary ? between(0, 1) : 0;
    particle.size_x = std::lerp(type->size_x.least, type->size_x.most, share);
    particle.size_y = std::lerp(type->size_y.least, type->size_y.most, share);
    particle.first_frame = type->random_frame ? random_.next() % 10000 : type->first_frame;
    particle.phase = random_.next() % 100000;
    system.particles.push_back(particle);
  }
}

void Particles::burst(ParticleSystem& system, const Emitter& emitter, std::int32_t type,
                      float count) {
  if (!emitter.enabled || types.find(type) == nullptr) {
    return;
  }
  if (emitter.relative) {
    constexpr float particles_per_pixel = 0.00003F;
    const Box& box = emitter.region;
    count *= (box.right - box.left) * (box.bottom - box.top) * particles_per_pixel;
  }
  std::int64_t whole = vm::truncate_to_int32(count);
  if (whole < 0) {
    whole = random_.next() % -whole == 0 ? 1 : 0;
  } else if (game_.behaviour.modern_values && count > whole && between(0, 1) < count - whole) {
    ++whole;
  }
  const Point offset = system.global_space ? system.position : Point();
  for (; whole > 0 && system.particles.size() < ParticleSystem::max_particles; --whole) {
    const Point at = point_in(emitter);
    create(system, {at.x + offset.x, at.y + offset.y}, type, 1);
  }
}

void Particles::give_off(ParticleSystem& system, Point at, Offspring offspring) {
  if (offspring.count < 0) {
    offspring.count = random_.next() % -std::int64_t{offspring.count} == 0 ? 1 : 0;
  }
  if (offspring.count > 0) {
    create(system, at, offspring.type, offspring.count);
  }
}

void Particles::age(ParticleSystem& system) {
  std::vector<Particle>& particles = system.particles;
  std::size_t survivors = 0;
  // By index, since offspring join the end of the list and age in the same step.
  for (std::size_t i = 0; i < particles.size(); ++i) {
    Particle particle = particles[i];
    const ParticleType* type = types.find(particle.type);
    if (type == nullptr) {
      continue;
    }
    const bool dies = particle.age >= std::int64_t{particle.life} - 1;
    give_off(system, {particle.x, particle.y}, dies ? type->on_death : type->on_step);
    if (!dies) {
      ++particle.age;
      move_particle(particle, *type);
      particles[survivors++] = particle;
    }
  }
  particles.resize(survivors);
}

void Particles::rewind(EmitterPause& pause) {
  pause.left = between(pause.least, pause.most);
  if (pause.in_steps) {
    pause.left = std::round(pause.left);
  }
}

void Particles::stream(ParticleSystem& system, Emitter& emitter) {
  if (emitter.delay.left > 0) {
    if (pause_ends(emitter.delay, game_)) {
      burst(system, emitter, emitter.type, emitter.count);
    }
  } else if (!emitter.bursts && pause_ends(emitter.interval, game_)) {
    burst(system, emitter, emitter.type, emitter.count);
    rewind(emitter.interval);
  }
}

void Particles::update(ParticleSystem& system) {
  age(system);
  for (std::int32_t handle = 0; handle < system.emitters.end(); ++handle) {
    Emitter* emitter = system.emitters.find(handle);
    if (emitter != nullptr && emitter->enabled) {
      stream(system, *emitter);
    }
  }
}

}  // namespace windlass::engine
