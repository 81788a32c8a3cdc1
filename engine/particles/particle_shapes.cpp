#include "engine/particles/particle_shapes.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windlass::engine {
namespace {

constexpr int shape_side = 64;
constexpr float full_turn = 2 * std::numbers::pi_v<float>;

float unit_clamp(float value) { return std::clamp(value, 0.0F, 1.0F); }

/// 1 inside and 0 outside, with a soft edge about a pixel wide.
float within_edge(float distance, float edge) {
  return unit_clamp((edge - distance) * shape_side / 2 + 0.5F);
}

float bell(float distance, float width) { return std::exp(-distance * distance / (width * width)); }

float lattice_value(int column, int row, std::uint32_t seed) {
  std::uint32_t hash = column * 0x9E3779B1U + row * 0x85EBCA77U + seed * 0xC2B2AE3DU;
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  return static_cast<float>((hash ^ hash >> 13) & 0xFFFF) / 0xFFFF;
}

/// Smooth blotches from 0 to 1, of three sizes.
float blotches(float x, float y, float frequency, std::uint32_t seed) {
  float sum = 0;
  for (const float weight : {0.55F, 0.3F, 0.15F}) {
    const float u = (x + 1) * frequency;
    const float v = (y + 1) * frequency;
    const int column = static_cast<int>(u);
    const int row = static_cast<int>(v);
    const auto along = [&](int r) {
      return std::lerp(lattice_value(column, r, seed), lattice_value(column + 1, r, seed),
                       u - column);
    };
    sum += weight * std::lerp(along(row), along(row + 1), v - row);
    frequency *= 2;
  }
  return sum;
}

/// The point turned into the nearest of `count` arms: `x` along the arm and `y` beside it.
Point within_arm(float x, float y, int count) {
  const float turn = std::remainder(std::atan2(x, -y), full_turn / count);
  const float radius = std::hypot(x, y);
  return {radius * std::cos(turn), std::abs(radius * std::sin(turn))};
}

float star_opacity(float x, float y) {
  // The side of a point runs from its tip to the notch beside it.
  const Point arm = within_arm(x, y, 5);
  return within_edge(arm.x * 0.35F + arm.y * 0.94F, 0.33F);
}

float snow_opacity(float x, float y) {
  const Point arm = within_arm(x, y, 6);
  const float stem = bell(arm.y, 0.09F) * within_edge(arm.x, 0.9F);
  const float twigs = bell(arm.x - 0.45F - arm.y * 0.8F, 0.09F) * within_edge(arm.y, 0.24F);
  return std::max({stem, twigs, bell(arm.x, 0.25F)});
}

/// `x` and `y` run from -1 to 1.
float shape_opacity(ParticleShape shape, float x, float y) {
  const float radius = std::hypot(x, y);
  const float fade = unit_clamp(1 - radius);
  switch (shape) {
    case ParticleShape::Pixel: return 1;
    case ParticleShape::Disk: return within_edge(radius, 0.92F);
    case ParticleShape::Square: return within_edge(std::max(std::abs(x), std::abs(y)), 0.92F);
    case ParticleShape::Line:
      return within_edge(std::abs(x), 0.92F) * within_edge(std::abs(y), 0.13F);
    case ParticleShape::Star: return star_opacity(x, y);
    case ParticleShape::Circle: return within_edge(std::abs(radius - 0.9F), 0.04F);
    case ParticleShape::Ring: return bell(radius - 0.76F, 0.12F);
    case ParticleShape::Sphere: return unit_clamp(fade * fade * (3 - 2 * fade) * 1.2F);
    case ParticleShape::Flare:
      return bell(radius, 0.2F) + fade * fade * (0.5F + 0.4F * bell(within_arm(x, y, 12).y, 0.04F));
    case ParticleShape::Spark:
      return bell(radius, 0.25F) + fade * (bell(within_arm(x, y, 8).y, 0.05F) + 0.3F * fade);
    case ParticleShape::Explosion:
      return unit_clamp(fade * 2.4F) * (blotches(x, y, 4, 1) + fade / 2);
    case ParticleShape::Cloud: return unit_clamp(fade * 1.7F) * (blotches(x, y, 2, 2) + 0.25F);
    case ParticleShape::Smoke: return unit_clamp(fade * 1.7F) * blotches(x, y, 3, 3) * 1.2F;
    case ParticleShape::Snow: return snow_opacity(x, y);
  }
  return 0;
}

}  // namespace

formats::Image draw_particle_shape(ParticleShape shape) {
  const int side = shape == ParticleShape::Pixel ? 1 : shape_side;
  formats::Image image{side, side, std::vector<std::uint8_t>(side * side * 4, 255)};
  const auto centred = [&](int pixel) { return (pixel + 0.5F) * 2 / side - 1; };
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const float opacity = unit_clamp(shape_opacity(shape, centred(column), centred(row)));
      image.pixels[(row * side + column) * 4 + 3] = static_cast<std::uint8_t>(opacity * 255);
    }
  }
  return image;
}

}  // namespace windlass::engine
