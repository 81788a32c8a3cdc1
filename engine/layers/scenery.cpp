#include "engine/layers/scenery.h"

#include <algorithm>
#include <cmath>

#include "engine/draw/display.h"
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

/// From 0 to 1 across the port.
Point within_port(const View& view, Point in_ports) {
  return {(in_ports.x - view.port_x) / std::max(view.port_width, 1),
          (in_ports.y - view.port_y) / std::max(view.port_height, 1)};
}

}  // namespace

void place_on_layer(Game& game, Instance& instance) {
  if (game.behaviour.layers) {
    game.topic<Scenery>().place(instance);
  }
}

void follow_depth(Game& game, Instance& instance) { game.topic<Scenery>().note_depth(instance); }

void settle_layers(Game& game, std::span<Instance* const> woken) {
  game.topic<Scenery>().settle(woken);
}

void leave_depth(Game& game, Instance& instance) {
  game.topic<Scenery>().stage.depth_groups.leave(instance);
}

void update_cameras(Game& game) {
  auto& scenery = game.topic<Scenery>();
  for (int i = 0; i < view_count && scenery.stage.views_enabled; ++i) {
    Camera* camera = scenery.camera_of(i);
    if (!scenery.stage.views[i].visible || camera == nullptr) {
      continue;
    }
    if (is_scenery_script(camera->update_script)) {
      run_scenery_script(game, camera->update_script);
    } else if (camera->target >= 0) {
      if (const Instance* target = game.world().roster.first({camera->target})) {
        camera->follow(target->position(), scenery.room_size());
      }
    }
  }
}

std::optional<Box> view_area(Game& game, int view) {
  const auto& scenery = game.topic<Scenery>();
  const Stage& stage = scenery.stage;
  if (view < 0 || view >= view_count || !stage.views_enabled || !stage.views[view].visible) {
    return std::nullopt;
  }
  const Camera* camera = scenery.camera_of(view);
  return camera != nullptr ? std::optional(camera->area()) : std::nullopt;
}

Point window_to_view(Game& game, int view, Point point) {
  const auto& scenery = game.topic<Scenery>();
  const Point in_ports = game.topic<Display>().window_to_ports(point);
  const Camera* camera = scenery.camera_of(view);
  return camera != nullptr ? camera->unproject(within_port(scenery.stage.views[view], in_ports))
                           : in_ports;
}

Point window_to_room(Game& game, Point point) {
  const Stage& stage = game.topic<Scenery>().stage;
  Point result = game.topic<Display>().window_to_ports(point);
  if (stage.uses_views()) {
    // The topmost view under the point, or else the first.
    int chosen = -1;
    for (int i = 0; i < view_count; ++i) {
      const Point at = within_port(stage.views[i], result);
      const bool inside = at.x >= 0 && at.x < 1 && at.y >= 0 && at.y < 1;
      if (stage.views[i].visible && (chosen < 0 || inside)) {
        chosen = i;
      }
    }
    result = window_to_view(game, chosen, point);
  }
  return {std::floor(result.x), std::floor(result.y)};
}

}  // namespace windlass::engine
