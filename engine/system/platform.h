#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/system/window_settings.h"
#include "formats/image/image.h"

namespace windlass::engine {

class Renderer;

/// What a game has of the machine that it runs on. The defaults are those of a machine with nobody
/// at it: a dialog is logged and gets its default answer.
class Platform {
 public:
  virtual ~Platform() = default;

  virtual Renderer& renderer() = 0;

  /// Adds what the player has done since the last call. False once they have closed the window.
  virtual bool poll(InputChanges& /*changes*/) { return true; }
  /// Shows the frame that the game has just drawn.
  virtual void present() {}
  /// That frame.
  formats::Image screenshot();

  virtual void set_window(const WindowSettings& /*settings*/) {}
  virtual WindowSize desktop_size() { return {1920, 1080}; }
  /// Where the window is on the desktop, if there is a real one.
  virtual std::optional<Point> window_position() { return std::nullopt; }
  virtual bool has_focus() { return true; }
  /// To a point of the window.
  virtual void move_mouse(Point /*point*/) {}

  /// A line for standard output, and one for standard error.
  virtual void print(std::string_view line);
  virtual void warn(std::string_view line);

  virtual void show_message(std::string_view text);
  virtual bool ask_question(std::string_view text);
  /// Nothing if the player cancels.
  virtual std::optional<std::string> ask_text(std::string_view prompt, std::string_view initial);
  /// The path of a file that the player chose, or nothing.
  virtual std::optional<std::string> ask_file(std::string_view filter, std::string_view initial,
                                              bool for_saving);

  virtual std::string clipboard() { return clipboard_; }
  virtual void set_clipboard(std::string_view text) { clipboard_ = text; }

  /// Strengths are from 0 to 1.
  virtual void rumble(int /*slot*/, float /*low*/, float /*high*/) {}
  /// Lays out a pad's controls by a mapping in SDL's form, or if that is empty as at first.
  virtual void map_gamepad(int /*slot*/, const std::string& /*mapping*/) {}
  virtual void set_gamepad_colour(int /*slot*/, std::uint32_t /*colour*/) {}
  virtual void set_minimised(bool /*minimised*/) {}

 private:
  std::string clipboard_;
};

}  // namespace windlass::engine
