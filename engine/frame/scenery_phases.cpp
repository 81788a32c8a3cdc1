#include "engine/frame/scenery_phases.h"

#include "engine/draw/display.h"
#include "engine/effects/layer_effects.h"
#include "engine/game.h"
#include "engine/layers/scenery.h"
#include "engine/layers/stage.h"
#include "engine/particles/particles.h"

namespace windlass::engine {

void enter_scenery(Game& game, bool kept) {
  auto& scenery = game.topic<Scenery>();
  scenery.enter(kept);
  game.topic<Particles>().enter_room();
  game.topic<Display>().enter_room(scenery.stage.extent(scenery.room_size()));
  game.topic<LayerEffects>().notify_room("room_start");
}

void leave_scenery(Game& game, bool keep) {
  game.topic<LayerEffects>().notify_room("room_end");
  game.topic<Particles>().leave_room(keep);
  game.topic<Scenery>().leave(keep);
}

void forget_kept_scenery(Game& game) {
  game.topic<Scenery>().forget_kept();
  game.topic<Particles>().reset();
}

void advance_scenery(Game& game) {
  game.topic<Particles>().advance();
  // In Studio 2 the cameras follow after Pre Draw.
  if (!game.behaviour.layers) {
    update_cameras(game);
  }
}

}  // namespace windlass::engine
