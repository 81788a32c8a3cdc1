// The ready-made effects, as a table of the particles that each lets loose.
#include <algorithm>
#include <cmath>
#include <utility>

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

void Particles::create_effect(float depth, Effect effect, Point at, int size,
                              std::uint32_t colour) {
  const auto [system_entry, new_system] =
      effect_systems_.try_emplace(std::isnan(depth) ? 0 : depth, -1);
  if (systems.find(system_entry->second) == nullptr) {
    system_entry->second = create_system();
    systems.at(system_entry->second).depth = system_entry->first;
  }
  ParticleSystem& system = systems.at(system_entry->second);
  const RoomSettings& room = game_.world().room;
  const int which = size == 0 || size == 2 ? size : 1;
  for (int number = 0; number < std::ssize(recipes); ++number) {
    const Recipe& recipe = recipes[number];
    if (recipe.effect != effect) {
      continue;
    }
    std::int32_t& type = effect_types_.try_emplace(number * 3 + which, -1).first->second;
    if (types.find(type) == nullptr) {
      type = types.add();
    }
    types.at(type) = type_from(recipe, which, room);
    const float reach = recipe.scatter[which];
    const float wind = effect == Effect::Snow ? -60 : 0;
    for (int i = 0; i < static_cast<int>(recipe.count[which]); ++i) {
      const Point start =
          recipe.weather
              ? Point{between(0, 1.2F * room.width) + wind, between(-30, -10)}
              : Point{between(at.x - reach, at.x + reach), between(at.y - reach, at.y + reach)};
      create(system, start, type, 1, recipe.black ? 0 : colour);
    }
  }
}

void Particles::clear_effects() {
  for (const auto& [depth, handle] : std::exchange(effect_systems_, {})) {
    systems.remove(handle);
  }
}

}  // namespace windlass::engine
