#pragma once

#include <deque>

#include "engine/gpu/pipeline.h"
#include "engine/platform/window_platform.h"

namespace windlass::tools {

/// What the game and Windlass have said, and what was typed into the console.
struct ConsoleLog {
  enum class Kind : std::uint8_t { Output, Warning, Failure, Command, Result };
  struct Line {
    Kind kind = Kind::Output;
    std::string text;
    std::int64_t repeats = 1;
  };

  /// The oldest lines make room.
  void add(Kind kind, std::string_view text);
  /// Whether a warning that is still kept has this word in it.
  bool has_warned_of(const std::string& word) const;

  std::deque<Line> lines;
};

/// A window in which the game can give way to panels. While it is docked the game keeps the size
/// that it had, and sees the mouse as if its picture were the whole window.
class OverlayWindow : public engine::WindowPlatform {
 public:
  /// Grows the window to at least this size, and gives the size that it asked for.
  engine::WindowSize dock(engine::WindowSize size);
  void undock();
  /// While docked, as in `WindowSettings::cursor`.
  void set_pointer(std::int32_t cursor);
  /// From the real window to the game's.
  engine::Point to_game(engine::Point point);
  engine::Point from_game(engine::Point point);

  bool poll(engine::InputChanges& changes) override;
  void set_window(const engine::WindowSettings& settings) override;
  void move_mouse(engine::Point point) override;
  void print(std::string_view line) override;
  void warn(std::string_view line) override;

  /// Where the game's picture is while docked.
  engine::Rect picture{0, 0, 1, 1};
  ConsoleLog log;
  /// Drops what the game prints, while a frame is drawn a second time.
  bool silent = false;

 private:
  engine::WindowSettings wanted_;
  std::optional<engine::WindowSettings> docked_;
};

}  // namespace windlass::tools
