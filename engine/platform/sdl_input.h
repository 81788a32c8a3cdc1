#pragma once

#include <array>
#include <map>
#include <set>
#include <string>

#include "engine/system/input_changes.h"

union SDL_Event;
struct SDL_Keysym;

namespace windlass::engine {

/// The Windows virtual-key code of a key, or 0 if it has none.
std::int32_t virtual_key(const SDL_Keysym& key);

/// Gathers SDL's events into the changes for the next step.
class SdlInput {
 public:
  SdlInput();
  ~SdlInput();
  SdlInput(const SdlInput&) = delete;
  SdlInput& operator=(const SdlInput&) = delete;

  /// Of an event that is `withheld` from the game, only releases and devices count.
  void handle(const SDL_Event& event, bool withheld);
  void release_all();
  /// Moves what has been gathered into `changes`.
  void take(InputChanges& changes);
  void rumble(int slot, float low, float high);
  /// As `Platform::map_gamepad`.
  void map(int slot, const std::string& mapping);
  void set_colour(int slot, std::uint32_t colour);

 private:
  struct Pad {
    /// An SDL_GameController.
    void* device = nullptr;
    GamepadState reported;
    std::string first_mapping;
  };

  /// Null if the slot has no device.
  const Pad* plugged_in(int slot) const;
  void set_key(std::int32_t key, bool down);
  void press(const SDL_Keysym& key);
  void release(const SDL_Keysym& key);
  void set_button(std::uint8_t sdl_button, bool down);
  void move_mouse(int x, int y, int dx, int dy);
  void plug_in(int device_index);

  InputChanges pending_;
  Point mouse_;
  std::set<std::int32_t> keys_down_;
  /// What each key of the keypad stood for when it was pressed, since Num Lock may change
  /// meanwhile.
  std::map<std::int32_t, std::int32_t> keypad_meanings_;
  std::set<MouseButton> buttons_down_;
  std::array<Pad, 4> pads_;
};

}  // namespace windlass::engine
