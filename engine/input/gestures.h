#pragma once

#include "engine/world/instance.h"

namespace windlass::engine {

class Game;

/// Taps, drags and flicks, made with the left mouse button. Pinches and turns need two fingers.
class Gestures : public vm::Topic {
 public:
  /// Once a step, after the mouse events.
  void recognise(Game& game);
  void transfer(vm::Archive& archive) override;

  // In seconds and inches.
  double drag_time = 0.16;
  double drag_distance = 0.1;
  double flick_speed = 2;
  double double_tap_time = 0.1;
  double double_tap_distance = 0.1;
  bool counts_taps = true;
  // Scripts set and read these, and a mouse never meets them. Angles are in degrees.
  double pinch_distance = 0.1;
  double pinch_angle_towards = 45;
  double pinch_angle_away = 45;
  double rotate_time = 0.16;
  double rotate_angle = 5;

  /// `event_data`: a map during an event, else -1.
  std::int32_t current_map = -1;

 private:
  enum class Kind : std::int32_t { Tap, DoubleTap, DragStart, Dragging, DragEnd, Flick };
  enum class Stage : std::uint8_t { Idle, Held, Dragging, AwaitingSecondTap };

  void press(Game& game, Point at);
  void hold(Game& game, Point at);
  void release(Game& game, Point at);
  void fire(Game& game, Kind kind, Point at, bool flicked = false);

  Stage stage_ = Stage::Idle;
  bool second_tap_ = false;
  /// Since the stage began.
  double seconds_ = 0;
  /// In the window's pixels.
  Point start_;
  Point last_;
  /// Those that were under the mouse when the button went down.
  std::vector<InstanceId> touched_;
  std::int32_t number_ = 0;
};

}  // namespace windlass::engine
