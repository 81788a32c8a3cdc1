#include "engine/input/virtual_keys.h"

#include <utility>

#include "engine/draw/display.h"
#include "engine/draw/painter.h"
#include "engine/draw/placing.h"
#include "engine/game.h"
#include "engine/input/input.h"

namespace windlass::engine {

void VirtualKeys::follow_mouse(Game& game) {
  auto& input = game.topic<Input>();
  for (auto& [id, key] : keys) {
    const Point at = game.topic<Display>().window_to_gui(input.mouse);
    const bool is_down = input.test_button(1, &Switch::down) && at.x >= key.area.x &&
                         at.y >= key.area.y && at.x < key.area.x + key.area.width &&
                         at.y < key.area.y + key.area.height;
    if (std::exchange(key.is_down, is_down) != is_down) {
      input.simulate_key(key.code, is_down);
    }
  }
}

void VirtualKeys::draw(Game& game) const {
  auto& painter = game.topic<Painter>();
  for (const auto& [id, key] : keys) {
    const float right = key.area.width, bottom = key.area.height;
    for (const Box side : {Box{0, 0, right, 1},
                           {0, bottom - 1, right, bottom},
                           {0, 0, 1, bottom},
                           {right - 1, 0, right, bottom}}) {
      if (key.is_shown && painter.drawing()) {
        painter.quad({}, Placing({key.area.x, key.area.y})(side), {}, {});
      }
    }
  }
}

}  // namespace windlass::engine
