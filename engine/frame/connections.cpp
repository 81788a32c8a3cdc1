#include "engine/frame/connections.h"

#include "engine/collision/collisions.h"
#include "engine/frame/scenery_phases.h"
#include "engine/game.h"
#include "engine/layers/scenery.h"
#include "engine/layers/tile_collisions.h"
#include "engine/physics/physics.h"
#include "engine/sequences/sequences.h"
#include "engine/system/platform.h"
#include "engine/text/fonts.h"
#include "engine/ui/ui_layers.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {

namespace {

class Connections final : public Subsystems {
 public:
  explicit Connections(Game& game) : game_(game), collisions_(game) {}

  void enter_room(bool kept) override {
    enter_scenery(game_, kept);
    enter_physics(game_, kept);
    game_.topic<UiLayers>().enter_room();
    if (game_.behaviour.layers) {
      game_.topic<Sequences>().enter_room();
    }
  }
  void leave_room(bool keep) override {
    game_.topic<UiLayers>().leave_room();
    game_.topic<Sequences>().leave_room(keep);
    leave_scenery(game_, keep);
    leave_physics(game_, keep);
  }
  void forget_kept_rooms() override {
    game_.topic<UiLayers>().reset();
    game_.topic<Sequences>().forget_kept_rooms();
    forget_kept_scenery(game_);
    forget_kept_physics(game_);
  }
  void place_on_layer(Instance& instance) override {
    if (game_.data().ui_layers.empty() || !game_.topic<UiLayers>().seat(instance)) {
      engine::place_on_layer(game_, instance);
    }
  }
  std::vector<formats::RoomInstance> take_ui_instances() override {
    return game_.topic<UiLayers>().take_new_instances();
  }
  void on_system_event() override { game_.topic<Sequences>().perform(Sequences::Event::System); }
  void follow_depth(Instance& instance) override { engine::follow_depth(game_, instance); }
  void give_body(Instance& instance) override { engine::give_body(game_, instance); }
  void end_phase(std::span<Instance* const> woken) override { settle_layers(game_, woken); }
  void leave_depth(Instance& instance) override { engine::leave_depth(game_, instance); }
  Collisions& collisions() override { return collisions_; }
  std::optional<Box> collision_box(Instance& instance) override {
    return instance.placement().shape() ? std::optional(collisions_.box(instance)) : std::nullopt;
  }

  bool any_filled_cell(std::int32_t tile_map, Box area,
                       const std::function<bool(Box)>& test) override {
    return engine::any_filled_cell(game_, tile_map, area, test);
  }

  Fonts& fonts() override { return game_.topic<Fonts>(); }
  GpuTexture* font_texture(FontId font) override {
    return fonts().typeface(font).own_texture(game_.platform.renderer());
  }

 private:
  Game& game_;
  Collisions collisions_;
};

}  // namespace

std::unique_ptr<Subsystems> connect_subsystems(Game& game) {
  return std::make_unique<Connections>(game);
}

}  // namespace windlass::engine
