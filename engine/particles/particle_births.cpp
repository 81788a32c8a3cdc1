// How particles come to be. They draw on the game's own random numbers, so the count and order of
// the draws decide the rest of a seeded game: docs/particles.md lists them.
#include <array>
#include <cmath>

#include "engine/game.h"
#include "engine/particles/particles.h"
#include "vm/gml/library/colour.h"
#include "vm/gml/library/random.h"

namespace windlass::engine {
namespace {

/// The bell curve of an emitter's spread ends this many deviations from its middle.
constexpr float bell_reach = 3;
/// With a relative count of 1, an emitter makes this many particles for each pixel of its region.
constexpr float particles_per_pixel = 0.00003F;

/// The centre of the unit square is at 0, 0 here.
bool is_within(Emitter::Shape shape, float across, float down) {
  if (shape == Emitter::Shape::Ellipse) {
    return across * across + down * down <= 0.25F;
  }
  return shape != Emitter::Shape::Diamond || std::abs(across) + std::abs(down) <= 0.5F;
}

bool is_full(const ParticleSystem& system) {
  return system.particles.size() >= ParticleSystem::max_particles;
}

bool changes_colour(const ParticleType& type) {
  return type.colouring == ParticleType::Colouring::Two ||
         type.colouring == ParticleType::Colouring::Three;
}

}  // namespace

float Particles::between(float least, float most) {
  return most > least ? least + static_cast<float>(random_.real(most - least)) : least;
}

std::int32_t Particles::roll_count(std::int32_t count) {
  if (count >= 0) {
    return count;
  }
  return random_.next() % -std::int64_t{count} == 0 ? 1 : 0;
}

float Particles::spread_out(Emitter::Spread spread) {
  const bool inverse = spread == Emitter::Spread::InverseGaussian;
  while (inverse || spread == Emitter::Spread::Gaussian) {
    // A point is thrown at the bell curve until one lands under it.
    const float deviations = between(-bell_reach, bell_reach);
    if (between(0, 1) < std::exp(-deviations * deviations / 2)) {
      const float from_middle = deviations / (2 * bell_reach);
      // The inverse has the curve's two halves swapped, so that its peak is at the ends.
      return from_middle + (!inverse ? 0.5F : from_middle < 0 ? 1.0F : 0.0F);
    }
  }
  return between(0, 1);
}

Point Particles::point_in(const Emitter& emitter) {
  const Box& region = emitter.region;
  while (true) {
    std::array<float, 2> shares{spread_out(emitter.spread), spread_out(emitter.spread)};
    if (emitter.shape == Emitter::Shape::Line) {
      shares[1] = shares[0];
    } else if (emitter.spread == Emitter::Spread::InverseGaussian) {
      // One axis, chosen by a coin, is even. That lines the edges, and not only the corners.
      const std::size_t even_axis = between(0, 1) < 0.5F ? 0 : 1;
      shares[even_axis] = between(0, 1);
    }
    if (is_within(emitter.shape, shares[0] - 0.5F, shares[1] - 0.5F)) {
      return {region.left + shares[0] * (region.right - region.left),
              region.top + shares[1] * (region.bottom - region.top)};
    }
  }
}

std::uint32_t Particles::birth_colour(const ParticleType& type) {
  const auto channel = [&](int shift) {
    return static_cast<std::uint32_t>(
        between(type.colours[0] >> shift & 0xFF, type.colours[1] >> shift & 0xFF));
  };
  switch (type.colouring) {
    case ParticleType::Colouring::Mix:
      return vm::merge_colours(type.colours[0], type.colours[1], between(0, 1));
    case ParticleType::Colouring::Rgb: {
      const std::array rgb{channel(0), channel(8), channel(16)};
      return rgb[0] | rgb[1] << 8 | rgb[2] << 16;
    }
    case ParticleType::Colouring::Hsv: {
      const std::array hsv{channel(0), channel(8), channel(16)};
      return vm::colour_from_hsv(hsv[0], hsv[1], hsv[2]);
    }
    default: return type.colours[0];
  }
}

void Particles::create(ParticleSystem& system, Point at, std::int32_t type_handle,
                       std::int32_t count, std::optional<std::uint32_t> colour) {
  const ParticleType* type = types.find(type_handle);
  if (type == nullptr) {
    return;
  }
  const bool recent_rules = game_.behaviour.particles_draw_size;
  const bool draws_size = recent_rules || type->size_x.most > type->size_x.least ||
                          type->size_y.most > type->size_y.least;
  const auto start_of = [&](const Varying& range) { return between(range.least, range.most); };
  for (std::int32_t made = 0; made < count && !is_full(system); ++made) {
    Particle& particle = system.particles.emplace_back();
    particle.type = type_handle;
    particle.x = at.x;
    particle.y = at.y;
    particle.speed = start_of(type->speed);
    particle.direction = start_of(type->direction);
    particle.angle = start_of(type->angle);
    particle.life = vm::truncate_to_int32(between(type->least_life, type->most_life));
    // The type's colour takes its draws even if another was given.
    const std::uint32_t own_colour = birth_colour(*type);
    particle.colour = colour.value_or(own_colour);
    particle.keeps_colour = !changes_colour(*type) || (colour && recent_rules);
    const float bigness = draws_size ? between(0, 1) : 0;
    particle.size_x = std::lerp(type->size_x.least, type->size_x.most, bigness);
    particle.size_y = std::lerp(type->size_y.least, type->size_y.most, bigness);
    particle.first_frame = type->random_frame ? random_.next() % 10000 : type->first_frame;
    particle.phase = random_.next() % 100000;
  }
}

void Particles::burst(ParticleSystem& system, const Emitter& emitter, std::int32_t type,
                      float count) {
  if (!emitter.enabled || types.find(type) == nullptr) {
    return;
  }
  const Box& region = emitter.region;
  const float area = (region.right - region.left) * (region.bottom - region.top);
  const float wanted = emitter.relative ? count * (area * particles_per_pixel) : count;
  std::int64_t left = roll_count(vm::truncate_to_int32(wanted));
  // A density seldom comes out whole, so its fraction is the chance of one more.
  if (emitter.relative && wanted > 0 && between(0, 1) < wanted - std::floor(wanted)) {
    ++left;
  }
  const Point shift = system.global_space ? system.position : Point();
  for (; left > 0 && !is_full(system); --left) {
    const Point at = point_in(emitter);
    create(system, {at.x + shift.x, at.y + shift.y}, type, 1);
  }
}

}  // namespace windlass::engine
