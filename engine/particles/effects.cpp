// The ready-made effects, as a table of the particles that each lets loose.
#include <algorithm>
#include <cmath>

#include "engine/game.h"
#include "engine/particles/particles.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

/// For a small, a medium and a large effect.
using BySize = std::array<float, 3>;

constexpr BySize any_size(float value) { return {value, value, value}; }

/// Rates and lives are for 30 steps a second.
struct Recipe {
  Effect effect;
  ParticleShape shape;
  BySize count = any_size(1);
  BySize least_life{}, most_life{};
  BySize least_size{}, most_size{}, growth{};
  BySize least_speed{}, most_speed{}, acceleration{};
  BySize gravity{};
  /// How far from the given point a particle may start.
  BySize scatter{};
  Varying direction{0, 360};
  std::array<float, 3> alphas{1, 1, 1};
  float squash = 1;
  bool turned_at_random = false;
  bool black = false;
  /// It falls from above the whole room, and its life is a share of the room's height.
  bool weather = false;
};

constexpr Recipe glint(Effect effect, ParticleShape shape) {
  return {.effect = effect,
          .shape = shape,
          .least_life = {20, 25, 30},
          .least_size = {0.4F, 0.75F, 1.2F},
          .growth = {-0.02F, -0.03F, -0.04F},
          .direction = {},
          .turned_at_random = true};
}

constexpr Recipe ripple(Effect effect, BySize growth, float squash) {
  return {.effect = effect,
          .shape = ParticleShape::Ring,
          .least_life = {10, 13, 18},
          .most_life = {12, 15, 20},
          .growth = growth,
          .direction = {},
          .alphas = {1, 0.5F, 0},
          .squash = squash};
}

constexpr Recipe puff(Effect effect, BySize least_speed, BySize most_speed) {
  return {.effect = effect,
          .shape = ParticleShape::Explosion,
          .count = {6, 11, 16},
          .least_life = {25, 30, 50},
          .least_size = {0.2F, 0.4F, 0.4F},
          .most_size = {0.4F, 0.7F, 1},
          .growth = any_size(-0.01F),
          .least_speed = least_speed,
          .most_speed = most_speed,
          .scatter = {5, 15, 30},
          .direction = {90, 90},
          .alphas = {0.4F, 0.2F, 0}};
}

constexpr std::array recipes{
    Recipe{.effect = Effect::Explosion,
           .shape = ParticleShape::Explosion,
           .count = any_size(20),
           .least_life = {10, 12, 15},
           .most_life = {15, 17, 20},
           .least_size = {0.1F, 0.3F, 0.4F},
           .growth = {0.05F, 0.1F, 0.2F},
           .least_speed = {2, 4, 7},
           .acceleration = {-0.1F, -0.18F, -0.2F},
           .alphas = {0.6F, 0.3F, 0},
           .turned_at_random = true},
    Recipe{.effect = Effect::Explosion,
           .shape = ParticleShape::Explosion,
           .least_life = {15, 17, 20},
           .least_size = {0.1F, 0.3F, 0.4F},
           .growth = {0.1F, 0.2F, 0.4F},
           .direction = {},
           .alphas = {0.8F, 0.4F, 0},
           .turned_at_random = true,
           .black = true},
    ripple(Effect::Ring, {0.15F, 0.25F, 0.4F}, 1),
    ripple(Effect::Ellipse, {0.2F, 0.35F, 0.6F}, 0.5F),
    Recipe{.effect = Effect::Firework,
           .shape = ParticleShape::Flare,
           .count = {75, 150, 250},
           .least_life = {15, 20, 30},
           .most_life = {25, 30, 40},
           .least_size = any_size(0.1F),
           .most_size = any_size(0.2F),
           .least_speed = any_size(0.5F),
           .most_speed = {3, 6, 8},
           .gravity = {0.1F, 0.15F, 0.17F},
           .alphas = {1, 0.7F, 0.4F}},
    puff(Effect::Smoke, {}, {}),
    puff(Effect::RisingSmoke, {3, 5, 6}, {4, 6, 7}),
    glint(Effect::Star, ParticleShape::Star),
    glint(Effect::Spark, ParticleShape::Spark),
    glint(Effect::Flare, ParticleShape::Flare),
    Recipe{.effect = Effect::Cloud,
           .shape = ParticleShape::Explosion,
           .least_life = any_size(100),
           .least_size = {2, 4, 8},
           .direction = {},
           .alphas = {0, 0.3F, 0},
           .squash = 0.5F},
    Recipe{.effect = Effect::Rain,
           .shape = ParticleShape::Line,
           .count = {2, 5, 9},
           .least_life = any_size(0.2F),
           .least_size = any_size(0.2F),
           .most_size = any_size(0.3F),
           .least_speed = any_size(7),
           .direction = {260, 260},
           .alphas = {0.4F, 0.4F, 0.4F},
           .weather = true},
    Recipe{.effect = Effect::Snow,
           .shape = ParticleShape::Snow,
           .count = {1, 3, 7},
           .least_life = any_size(0.5F),
           .least_size = any_size(0.1F),
           .most_size = any_size(0.25F),
           .least_speed = any_size(2.5F),
           .most_speed = any_size(3),
           .direction = {240, 300, 0, 20},
           .alphas = {0.6F, 0.6F, 0.6F},
           .turned_at_random = true,
           .weather = true},
};

ParticleType type_from(const Recipe& recipe, std::size_t size, const RoomSettings& room) {
  // A faster room takes more steps over the same effect.
  const auto pace = static_cast<float>(room.speed > 30 ? 30 / room.speed : 1);
  const auto steps = [&](float life) {
    return vm::truncate_to_int32(std::round(life * (recipe.weather ? room.height : 1) / pace));
  };
  const Varying extent{recipe.least_size[size],
                       std::max(recipe.least_size[size], recipe.most_size[size]),
                       recipe.growth[size] * pace};
  return {.shape = recipe.shape,
          .size_x = extent,
          .size_y = extent,
          .scale_y = recipe.squash,
          .speed = {recipe.least_speed[size] * pace, recipe.most_speed[size] * pace,
                    recipe.acceleration[size] * pace},
          .direction = recipe.direction,
          .angle = {0, recipe.turned_at_random ? 360.0F : 0},
          .angle_follows_direction = recipe.shape == ParticleShape::Line,
          .gravity = recipe.gravity[size] * pace,
          .least_life = steps(recipe.least_life[size]),
          .most_life = steps(recipe.most_life[size]),
          .alphas = recipe.alphas};
}

}  // namespace

std::int32_t Particles::effect_system(float depth) {
  auto& [known_depth, handle] =
      *effect_systems_.try_emplace(std::isnan(depth) ? 0 : depth, -1).first;
  if (systems.find(handle) == nullptr) {
    handle = create_system();
    systems.at(handle).depth = known_depth;
  }
  return handle;
}

void Particles::create_effect(float depth, Effect effect, Point at, int size,
                              std::uint32_t colour) {
  // The runner takes the handles of all the effects' types at once. Weather has one for all sizes.
  const auto type_for = [&](int recipe, int of_size) {
    const int key = recipe * 3 + (recipes[recipe].weather ? 0 : of_size);
    std::int32_t& handle = effect_types_.try_emplace(key, -1).first->second;
    return handle = types.find(handle) != nullptr ? handle : types.add();
  };
  if (effect_types_.empty()) {
    for (int each = 0; each < 3 * std::ssize(recipes); ++each) {
      type_for(each / 3, each % 3);
    }
  }
  ParticleSystem& system = systems.at(effect_system(depth));
  const RoomSettings& room = game_.world().room;
  const int which = size == 0 || size == 2 ? size : 1;
  const auto start_of = [&](const Recipe& recipe) {
    if (recipe.weather) {
      const float upwind = effect == Effect::Snow ? -60 : 0;
      return Point{upwind + between(0, 1.2F * static_cast<float>(room.width)), between(-30, -10)};
    }
    const float reach = recipe.scatter[which];
    return Point{at.x + between(-reach, reach), at.y + between(-reach, reach)};
  };
  for (int number = 0; number < std::ssize(recipes); ++number) {
    if (const Recipe& recipe = recipes[number]; recipe.effect == effect) {
      const std::int32_t type = type_for(number, which);
      types.at(type) = type_from(recipe, which, room);
      for (int left = static_cast<int>(recipe.count[which]); left > 0; --left) {
        create(system, start_of(recipe), type, 1, recipe.black ? 0 : colour);
      }
    }
  }
}

void Particles::clear_effects() {
  for (const auto& [depth, handle] : effect_systems_) {
    if (ParticleSystem* system = systems.find(handle)) {
      system->particles.clear();
    }
  }
}

}  // namespace windlass::engine
