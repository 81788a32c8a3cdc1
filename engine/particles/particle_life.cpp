// One step of a particle system: its particles age and move, and then its emitters add more.
#include <algorithm>
#include <cmath>

#include "engine/game.h"
#include "engine/particles/particles.h"
#include "engine/world/heading.h"

namespace windlass::engine {
namespace {

Point travel(float speed, float direction) {
  const Point way = heading(direction, true);
  return {speed * way.x, speed * way.y};
}

void grow(Particle& particle, const ParticleType& type) {
  const auto never_negative = [](float& value, const Varying& rule) {
    value = std::max(value + rule.increase, 0.0F);
  };
  never_negative(particle.speed, type.speed);
  never_negative(particle.size_x, type.size_x);
  never_negative(particle.size_y, type.size_y);
  particle.direction += type.direction.increase;
  particle.angle += type.angle.increase;
}

void fall(Particle& particle, const ParticleType& type) {
  const Point own = travel(particle.speed, particle.direction);
  const Point pull = travel(type.gravity, type.gravity_direction);
  particle.speed = std::hypot(own.x + pull.x, own.y + pull.y);
  particle.direction = static_cast<float>(to_degrees(std::atan2(-own.y - pull.y, own.x + pull.x)));
}

/// A wiggle bends this step only, and leaves the particle's own speed and direction alone.
void fly(Particle& particle, const ParticleType& type) {
  const Point step = travel(particle.speed + type.speed.wiggle * particle.wiggle(4, 20),
                            particle.direction + type.direction.wiggle * particle.wiggle(3, 24));
  particle.x += step.x;
  particle.y += step.y;
}

/// Counts down by one step, and tells whether the wait is over.
bool pause_ends(EmitterPause& pause, const Game& game) {
  pause.left -= pause.in_steps ? 1 : static_cast<float>(game.frame_microseconds()) / 1e6F;
  return pause.left <= 0;
}

}  // namespace

void Particles::give_off(ParticleSystem& system, Point at, Offspring offspring) {
  // Unlike an emitter's, this chance goes by the size of the draw and not its remainder.
  const bool is_lucky = offspring.count < 0 && between(0, -static_cast<float>(offspring.count)) < 1;
  create(system, at, offspring.type, is_lucky ? 1 : offspring.count);
}

void Particles::age(ParticleSystem& system) {
  std::vector<Particle>& particles = system.particles;
  std::size_t living = 0;
  // Offspring join the end of the list, and so age in the step of their birth.
  for (std::size_t next = 0; next < particles.size();) {
    Particle particle = particles[next++];
    const bool lives_on = std::int64_t{particle.age} + 1 < particle.life;
    // One whose type was destroyed is not seen, but is counted until its time is up.
    const ParticleType* type = types.find(particle.type);
    if (type != nullptr && !lives_on && type->on_death.count < 0 &&
        !game_.behaviour.particles_draw_size) {
      // Earlier runners draw for the chance of offspring at death, but it never comes up.
      between(0, 1);
    } else if (type != nullptr) {
      give_off(system, {particle.x, particle.y}, lives_on ? type->on_step : type->on_death);
    }
    if (!lives_on) {
      continue;
    }
    ++particle.age;
    if (type != nullptr) {
      grow(particle, *type);
      if (type->gravity != 0) {
        fall(particle, *type);
      }
      fly(particle, *type);
    }
    particles[living++] = particle;
  }
  particles.resize(living);
}

void Particles::rewind(EmitterPause& pause) {
  const float wait = between(pause.least, pause.most);
  pause.left = pause.in_steps ? std::round(wait) : wait;
}

void Particles::stream(ParticleSystem& system, Emitter& emitter) {
  const bool delayed = emitter.delay.left > 0;
  if ((emitter.bursts && !delayed) ||
      !pause_ends(delayed ? emitter.delay : emitter.interval, game_)) {
    return;
  }
  burst(system, emitter, emitter.type, emitter.count);
  if (!delayed) {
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
