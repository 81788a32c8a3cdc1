#pragma once

#include <map>

#include "engine/geometry.h"
#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

class Game;

/// Parts of the GUI layer that hold a key down while the left mouse button is down in them.
class VirtualKeys : public vm::Topic {
 public:
  struct Key {
    Rect area;
    std::int32_t code = 0;
    bool is_shown = false;
    bool is_down = false;

    void transfer(auto& archive) { archive(area, code, is_shown, is_down); }
  };

  /// Once a step. The key strokes arrive with the next.
  void follow_mouse(Game& game);
  /// The outlines of those that are shown.
  void draw(Game& game) const;
  void transfer(vm::Archive& archive) override { archive(keys, last_id); }

  std::map<std::int32_t, Key> keys;
  std::int32_t last_id = 0;
};

}  // namespace windlass::engine
