#include <algorithm>
#include <cmath>

#include "engine/draw/pages.h"
#include "engine/game.h"
#include "engine/particles/particle_shapes.h"
#include "engine/particles/particles.h"
#include "formats/datawin/game_data.h"
#include "vm/gml/library/colour.h"

namespace windlass::engine {
namespace {

std::uint32_t tinted(std::uint32_t colour, std::uint32_t tint) {
  std::uint32_t result = 0;
  for (const int shift : {0, 8, 16}) {
    result |= (colour >> shift & 0xFF) * (tint >> shift & 0xFF) / 255 << shift;
  }
  return result;
}

/// From 0 at birth to 1 at death.
float life_share(const Particle& particle) {
  return std::clamp(static_cast<float>(particle.age) / particle.life, 0.0F, 1.0F);
}

std::uint32_t colour_now(const Particle& particle, const ParticleType& type) {
  const float share = life_share(particle);
  if (particle.keeps_colour || particle.age == 0) {
    return particle.colour;
  }
  if (type.colouring != ParticleType::Colouring::Three) {
    return vm::merge_colours(type.colours[0], type.colours[1], share);
  }
  return share < 0.5F ? vm::merge_colours(type.colours[0], type.colours[1], 2 * share)
                      : vm::merge_colours(type.colours[1], type.colours[2], 2 * share - 1);
}

float alpha_now(const Particle& particle, const ParticleType& type) {
  const float share = life_share(particle);
  return share < 0.5F ? std::lerp(type.alphas[0], type.alphas[1], 2 * share)
                      : std::lerp(type.alphas[1], type.alphas[2], 2 * share - 1);
}

float frame_now(const Particle& particle, const ParticleType& type, const formats::Sprite& sprite) {
  if (!type.animates) {
    return particle.first_frame;
  }
  return particle.first_frame + (type.stretches_animation
                                     ? life_share(particle) * sprite.frames.size()
                                     : static_cast<float>(particle.age));
}

Pose pose_now(const Particle& particle, const ParticleType& type) {
  const float swell = particle.wiggle(1, 16);
  return {particle.x, particle.y, (particle.size_x + swell * type.size_x.wiggle) * type.scale_x,
          (particle.size_y + swell * type.size_y.wiggle) * type.scale_y,
          particle.angle + (type.angle_follows_direction ? particle.direction : 0) +
              particle.wiggle(2, 16) * type.angle.wiggle};
}

/// From the system's own space into the room's.
Matrix system_matrix(const ParticleSystem& system, const Pose& place) {
  const Point shift = system.global_space ? Point() : system.position;
  return multiply(multiply(scaling_matrix({place.scale_x, place.scale_y, 1}),
                           rotation_matrix({0, 0, 1}, place.angle + system.angle)),
                  translation_matrix({place.x + shift.x, place.y + shift.y, 0}));
}

/// Later games carry the runner's pictures of the shapes.
RegionId embedded_shape(const formats::GameData& data, std::size_t shape) {
  constexpr std::array<std::string_view, particle_shape_count> names{
      "pixel",  "disk",  "square", "line",      "star",  "circle", "ring",
      "sphere", "flare", "spark",  "explosion", "cloud", "smoke",  "snow"};
  const std::string wanted = fmt::format("pt_shape_{}", names[shape]);
  for (const formats::EmbeddedImage& image : data.embedded_images) {
    if (image.name.starts_with(wanted)) {
      return image.region;
    }
  }
  return {};
}

}  // namespace

Picture Particles::shape_picture(Painter& painter, ParticleShape shape) {
  const auto index = static_cast<std::size_t>(shape);
  if (index >= particle_shape_count) {
    return {};
  }
  RegionId& region = shape_pictures_[index];
  if (!region) {
    region = embedded_shape(game_.data(), index);
  }
  if (!region) {
    region = add_picture(painter, draw_particle_shape(shape));
  }
  return picture_of(painter, region);
}

void Particles::paint(Painter& painter, const ParticleSystem& system, const Pose& place,
                      std::uint32_t blend, float alpha) {
  if (!painter.drawing() || system.particles.empty()) {
    return;
  }
  const Matrix world = painter.pipeline().world;
  const Matrix own = system_matrix(system, place);
  if (own != identity_matrix) {
    painter.change().world = multiply(own, world);
  }
  const Blending usual = painter.pipeline().gpu.blending;
  const Blending additive = usual.in_mode(BlendMode::Add);
  const std::uint32_t tint = tinted(blend, system.blend);
  const std::size_t count = system.particles.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Particle& particle = system.particles[system.oldest_first ? i : count - 1 - i];
    const ParticleType* type = types.find(particle.type);
    if (type == nullptr || particle.life <= 0) {
      continue;
    }
    painter.set_blending(type->additive ? additive : usual);
    const Rgba colour = rgba(tinted(colour_now(particle, *type), tint),
                             alpha_now(particle, *type) * alpha * system.alpha);
    if (const formats::Sprite* sprite = painter.sprites.find(type->sprite)) {
      draw_sprite(painter, type->sprite, frame_now(particle, *type, *sprite),
                  pose_now(particle, *type), colour);
    } else {
      const Picture picture = shape_picture(painter, type->shape);
      draw_picture(painter, picture, pose_now(particle, *type),
                   {std::floor(picture.width / 2), std::floor(picture.height / 2)}, colour);
    }
  }
  painter.set_blending(usual);
  if (own != identity_matrix) {
    painter.change().world = world;
  }
}

}  // namespace windlass::engine
