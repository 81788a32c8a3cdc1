// What moves by itself between one picture and the next.
#include <algorithm>
#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/time/sprite_timing.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

void animate_element(Game& game, Element& element, const Sprites& sprites,
                     double steps_per_second) {
  const formats::Sprite* sprite = sprites.find(SpriteId(element.asset));
  if (sprite == nullptr || sprite->frames.empty()) {
    return;
  }
  // Without timing of its own, a sprite counts as one frame a second.
  const bool untimed = game.behaviour.needs_sprite_timing && !has_timing(*sprite);
  const bool own_rate = element.type == Element::Type::Background || untimed;
  double frames = own_rate ? element.speed : element.speed * sprite->speed;
  if ((own_rate ? element.speed_unit : sprite->speed_unit) == formats::SpeedUnit::FramesPerSecond) {
    frames /= steps_per_second;
  }
  if (!own_rate && is_timed(*sprite)) {
    game.topic<SpriteMessages>().advance(*sprite, element.frame, static_cast<float>(frames),
                                         element.id.value);
    return;
  }
  const auto count = static_cast<double>(sprite->frames.size());
  const double frame = element.frame + frames;
  element.frame = static_cast<float>(frame - count * std::floor(frame / count));
}

}  // namespace

void advance_layers(Game& game) {
  if (!game.behaviour.layers) {
    return;
  }
  auto& scenery = game.topic<Scenery>();
  const double steps_per_second = std::max(game.world().room.speed, 1.0);
  scenery.tile_seconds += 1 / steps_per_second;
  for (const auto& layer : scenery.stage.layers.all()) {
    layer->x += layer->speed_x;
    layer->y += layer->speed_y;
  }
  const Sprites& sprites = game.topic<Sprites>();
  for (Element* element : scenery.stage.layers.animated()) {
    animate_element(game, *element, sprites, steps_per_second);
  }
}

void Stage::scroll_backdrops() {
  for (Backdrop& backdrop : backdrops) {
    backdrop.x += backdrop.speed_x;
    backdrop.y += backdrop.speed_y;
  }
}

}  // namespace windlass::engine
