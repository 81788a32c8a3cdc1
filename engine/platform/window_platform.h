#pragma once

#include <memory>

#include "engine/system/platform.h"

struct SDL_Window;
union SDL_Event;

namespace windlass::engine {

class GpuTexture;

/// Something drawn over the game, such as a debugger.
class WindowOverlay {
 public:
  virtual ~WindowOverlay() = default;

  /// Sees each event first. True keeps it from the game, which still gets the release of whatever
  /// it saw pressed.
  virtual bool handle(const SDL_Event& event) = 0;
  /// Called with the game's picture in the window's framebuffer, which is bound. It may change any
  /// OpenGL state.
  virtual void draw() = 0;
  /// Asked when the person closes the window. False keeps it open.
  virtual bool allows_closing() { return true; }
};

/// A window with keyboard, mouse and gamepads. It must outlive its games.
class WindowPlatform : public Platform {
 public:
  /// Throws an Error if there is no display or no OpenGL 3.3. The window appears with the first
  /// frame.
  WindowPlatform();
  ~WindowPlatform() override;

  Renderer& renderer() override;
  bool poll(InputChanges& changes) override;
  void present() override;

  /// Null for none.
  void set_overlay(WindowOverlay* overlay);
  /// While the game is paused, even in the middle of a draw event: handles events and keeps the
  /// game's input for the next `poll`. False once the window has been closed.
  bool pump_events();
  /// Likewise: shows the last presented frame under the overlay.
  void present_again();
  GpuTexture& last_frame();
  SDL_Window* sdl_window();
  void* gl_context();

  void set_window(const WindowSettings& settings) override;
  WindowSize desktop_size() override;
  std::optional<Point> window_position() override;
  bool has_focus() override;
  void move_mouse(Point point) override;

  void show_message(std::string_view text) override;
  bool ask_question(std::string_view text) override;
  std::optional<std::string> ask_text(std::string_view prompt, std::string_view initial) override;
  std::optional<std::string> ask_file(std::string_view filter, std::string_view initial,
                                      bool for_saving) override;
  std::string clipboard() override;
  void set_clipboard(std::string_view text) override;
  void rumble(int slot, float low, float high) override;
  void map_gamepad(int slot, const std::string& mapping) override;
  void set_gamepad_colour(int slot, std::uint32_t colour) override;
  void set_minimised(bool minimised) override;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace windlass::engine
