#pragma once

#include <SDL.h>
#include <imgui.h>

#include <functional>
#include <optional>
#include <string_view>

namespace windlass::testing {

/// Works a window as a person does: it reads the words on the screen and sends SDL's events.
class Driver {
 public:
  /// To be called before a window is made.
  static void use_no_display();

  explicit Driver(std::function<void()> draw_frame) : frame_(std::move(draw_frame)) {}

  void wait(int frames = 3);
  /// The middle of the last place where the words are drawn.
  std::optional<ImVec2> find(std::string_view words) const;
  /// Waits a while for the words to appear.
  bool sees(std::string_view words);
  /// Fails the test if the words are not there.
  void click(std::string_view words);
  void click(ImVec2 at) { drag(at, at); }
  void drag(ImVec2 from, ImVec2 to);
  void press(SDL_Scancode key, Uint16 modifiers = KMOD_NONE);
  void type(std::string_view text);
  void send(SDL_Event event);

 private:
  void move_to(ImVec2 at);

  std::function<void()> frame_;
};

}  // namespace windlass::testing
