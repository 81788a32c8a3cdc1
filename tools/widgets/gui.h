#pragma once

#include <SDL_events.h>

#include <chrono>
#include <deque>

#include "engine/geometry.h"

namespace windlass::tools {

class OverlayWindow;

/// Dear ImGui in the game's window. There is at most one.
class Gui {
 public:
  /// Throws an Error if it cannot draw.
  Gui(OverlayWindow& window, float scale);
  ~Gui();
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;

  /// Events are handed on a few a frame, so that no click or key is lost in a slow one.
  void queue(const SDL_Event& event) { events_.push_back(event); }
  /// Lets go of every key and button.
  void forget_input();
  void begin_frame(float scale);
  void end_frame();

  /// Whether a window that takes the mouse was there in the last frame.
  bool covers(engine::Point point) const;
  /// Whether a menu is open or something is being dragged.
  bool holds_mouse() const;
  bool wants_text() const;

 private:
  void load_style(float scale);
  void feed_events();

  OverlayWindow& window_;
  float scale_ = 0;
  std::deque<SDL_Event> events_;
  std::chrono::steady_clock::time_point last_frame_ = std::chrono::steady_clock::now();
};

}  // namespace windlass::tools
