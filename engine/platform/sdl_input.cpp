#include "engine/platform/sdl_input.h"

#include <SDL.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

namespace windlass::engine {
namespace {

constexpr std::pair<SDL_Keycode, std::int32_t> named_keys[] = {
    {SDLK_BACKSPACE, 8},      {SDLK_TAB, 9},
    {SDLK_RETURN, 13},        {SDLK_KP_ENTER, 13},
    {SDLK_PAUSE, 19},         {SDLK_CAPSLOCK, 20},
    {SDLK_ESCAPE, 27},        {SDLK_SPACE, 32},
    {SDLK_PAGEUP, 33},        {SDLK_PAGEDOWN, 34},
    {SDLK_END, 35},           {SDLK_HOME, 36},
    {SDLK_LEFT, 37},          {SDLK_UP, 38},
    {SDLK_RIGHT, 39},         {SDLK_DOWN, 40},
    {SDLK_PRINTSCREEN, 44},   {SDLK_INSERT, 45},
    {SDLK_DELETE, 46},        {SDLK_LGUI, 91},
    {SDLK_RGUI, 92},          {SDLK_APPLICATION, 93},
    {SDLK_KP_0, 96},          {SDLK_KP_MULTIPLY, 106},
    {SDLK_KP_PLUS, 107},      {SDLK_KP_MINUS, 109},
    {SDLK_KP_PERIOD, 110},    {SDLK_KP_DIVIDE, 111},
    {SDLK_NUMLOCKCLEAR, 144}, {SDLK_SCROLLLOCK, 145},
    {SDLK_LSHIFT, 160},       {SDLK_RSHIFT, 161},
    {SDLK_LCTRL, 162},        {SDLK_RCTRL, 163},
    {SDLK_LALT, 164},         {SDLK_RALT, 165}};

/// These go by their place on a US keyboard, whatever the layout prints on them.
constexpr std::pair<SDL_Scancode, std::int32_t> placed_keys[] = {
    {SDL_SCANCODE_0, '0'},
    {SDL_SCANCODE_SEMICOLON, 186},
    {SDL_SCANCODE_EQUALS, 187},
    {SDL_SCANCODE_COMMA, 188},
    {SDL_SCANCODE_MINUS, 189},
    {SDL_SCANCODE_PERIOD, 190},
    {SDL_SCANCODE_SLASH, 191},
    {SDL_SCANCODE_GRAVE, 192},
    {SDL_SCANCODE_LEFTBRACKET, 219},
    {SDL_SCANCODE_BACKSLASH, 220},
    {SDL_SCANCODE_RIGHTBRACKET, 221},
    {SDL_SCANCODE_APOSTROPHE, 222},
    {SDL_SCANCODE_NONUSBACKSLASH, 226}};

/// With Num Lock off, the keypad's 1 to 9, 0 and point are the keys that are printed under them.
constexpr std::array unlocked_keypad{35, 40, 34, 37, 12, 39, 36, 38, 33, 45, 46};

bool is_keypad_digit(const SDL_Keysym& key) {
  return key.sym >= SDLK_KP_1 && key.sym <= SDLK_KP_PERIOD;
}

std::string guid_of(SDL_Joystick* device) {
  std::array<char, 33> guid{};
  SDL_JoystickGetGUIDString(SDL_JoystickGetGUID(device), guid.data(), guid.size());
  return guid.data();
}

std::string mapping_of(SDL_GameController* device) {
  char* text = SDL_GameControllerMapping(device);
  std::string copy = text != nullptr ? text : "";
  SDL_free(text);
  return copy;
}

/// SDL offers a pad only if it knows where its buttons are. One that it does not know gets the
/// usual order of buttons, which is better than no pad.
void guess_mapping(int device_index) {
  SDL_Joystick* device = SDL_JoystickOpen(device_index);
  if (device != nullptr && SDL_JoystickNumButtons(device) >= 2 &&
      SDL_JoystickNumAxes(device) >= 2) {
    std::string name = SDL_JoystickName(device) != nullptr ? SDL_JoystickName(device) : "Gamepad";
    std::erase(name, ',');
    // With the checksum of the name left in, SDL 2.26 does not find the mapping again.
    const std::string guid = guid_of(device).replace(4, 4, "0000");
    SDL_GameControllerAddMapping(
        fmt::format("{},{},a:b0,b:b1,x:b2,y:b3,leftshoulder:b4,rightshoulder:b5,lefttrigger:b6,"
                    "righttrigger:b7,back:b8,start:b9,leftstick:b10,rightstick:b11,leftx:a0,lefty:"
                    "a1,rightx:a2,righty:a3,dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8,",
                    guid, name)
            .c_str());
  }
  SDL_JoystickClose(device);
}

GamepadState state_of(SDL_GameController* device) {
  // In the order of `gp_face1` to `gp_padr`. The gaps are the triggers.
  constexpr SDL_GameControllerButton buttons[GamepadState::button_count] = {
      SDL_CONTROLLER_BUTTON_A,
      SDL_CONTROLLER_BUTTON_B,
      SDL_CONTROLLER_BUTTON_X,
      SDL_CONTROLLER_BUTTON_Y,
      SDL_CONTROLLER_BUTTON_LEFTSHOULDER,
      SDL_CONTROLLER_BUTTON_RIGHTSHOULDER,
      SDL_CONTROLLER_BUTTON_INVALID,
      SDL_CONTROLLER_BUTTON_INVALID,
      SDL_CONTROLLER_BUTTON_BACK,
      SDL_CONTROLLER_BUTTON_START,
      SDL_CONTROLLER_BUTTON_LEFTSTICK,
      SDL_CONTROLLER_BUTTON_RIGHTSTICK,
      SDL_CONTROLLER_BUTTON_DPAD_UP,
      SDL_CONTROLLER_BUTTON_DPAD_DOWN,
      SDL_CONTROLLER_BUTTON_DPAD_LEFT,
      SDL_CONTROLLER_BUTTON_DPAD_RIGHT};
  const auto axis = [&](int which) {
    const float raw = SDL_GameControllerGetAxis(device, SDL_GameControllerAxis(which));
    return std::max(raw / SDL_JOYSTICK_AXIS_MAX, -1.0F);
  };
  const char* name = SDL_GameControllerName(device);
  GamepadState state{true, name != nullptr ? name : "Gamepad"};
  state.guid = guid_of(SDL_GameControllerGetJoystick(device));
  state.mapping = mapping_of(device);
  for (std::size_t i = 0; i < state.buttons.size(); ++i) {
    state.buttons[i] = SDL_GameControllerGetButton(device, buttons[i]);
  }
  state.buttons[6] = axis(SDL_CONTROLLER_AXIS_TRIGGERLEFT);
  state.buttons[7] = axis(SDL_CONTROLLER_AXIS_TRIGGERRIGHT);
  for (std::size_t i = 0; i < state.axes.size(); ++i) {
    state.axes[i] = axis(SDL_CONTROLLER_AXIS_LEFTX + int(i));
  }
  return state;
}

/// A step can carry one press and one release. Whatever more has happened, it must end up right.
template <typename T>
void note_change(std::set<T>& held, std::vector<T>& pressed, std::vector<T>& released, T what,
                 bool down) {
  if (down ? !held.insert(what).second : held.erase(what) == 0) {
    return;
  }
  std::vector<T>& same = down ? pressed : released;
  if (std::ranges::find(same, what) == same.end()) {
    same.push_back(what);
  } else {
    std::erase(down ? released : pressed, what);
  }
}

template <typename T>
void append_all(std::vector<T>& list, const std::vector<T>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

std::int32_t virtual_key(const SDL_Keysym& key) {
  if (is_keypad_digit(key) && (key.mod & KMOD_NUM) == 0) {
    return unlocked_keypad[key.sym - SDLK_KP_1];
  }
  if (key.sym >= SDLK_a && key.sym <= SDLK_z) {
    return 'A' + key.sym - SDLK_a;
  }
  if (key.sym >= SDLK_F1 && key.sym <= SDLK_F12) {
    return 112 + key.sym - SDLK_F1;
  }
  if (key.sym >= SDLK_KP_1 && key.sym <= SDLK_KP_9) {
    return 97 + key.sym - SDLK_KP_1;
  }
  for (const auto& [code, number] : named_keys) {
    if (key.sym == code) {
      return number;
    }
  }
  if (key.scancode >= SDL_SCANCODE_A && key.scancode <= SDL_SCANCODE_Z) {
    return 'A' + key.scancode - SDL_SCANCODE_A;
  }
  if (key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_9) {
    return '1' + key.scancode - SDL_SCANCODE_1;
  }
  for (const auto& [place, number] : placed_keys) {
    if (key.scancode == place) {
      return number;
    }
  }
  return 0;
}

SdlInput::SdlInput() {
  // `gp_face1` is the lowest button, whatever Nintendo prints on it.
  SDL_SetHint(SDL_HINT_GAMECONTROLLER_USE_BUTTON_LABELS, "0");
  // A machine with no joystick support can still play.
  SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
}

SdlInput::~SdlInput() { SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER); }

void SdlInput::set_key(std::int32_t key, bool down) {
  if (key != 0) {
    note_change(keys_down_, pending_.keys_pressed, pending_.keys_released, key, down);
  }
}

void SdlInput::press(const SDL_Keysym& key) {
  if (is_keypad_digit(key)) {
    keypad_meanings_[key.sym] = virtual_key(key);
  }
  set_key(virtual_key(key), true);
}

void SdlInput::release(const SDL_Keysym& key) {
  const auto pressed_as = keypad_meanings_.find(key.sym);
  set_key(pressed_as != keypad_meanings_.end() ? pressed_as->second : virtual_key(key), false);
}

void SdlInput::set_button(std::uint8_t sdl_button, bool down) {
  using enum MouseButton;
  constexpr MouseButton buttons[] = {Left, Middle, Right, Side1, Side2};
  if (sdl_button >= SDL_BUTTON_LEFT && sdl_button <= SDL_BUTTON_X2) {
    note_change(buttons_down_, pending_.buttons_pressed, pending_.buttons_released,
                buttons[sdl_button - SDL_BUTTON_LEFT], down);
  }
}

// A locked mouse is not held in by the window's edges.
void SdlInput::move_mouse(int x, int y, int dx, int dy) {
  const bool locked = SDL_GetRelativeMouseMode() == SDL_TRUE;
  mouse_ = locked ? Point{mouse_.x + float(dx), mouse_.y + float(dy)} : Point{float(x), float(y)};
  pending_.mouse = mouse_;
}

void SdlInput::release_all() {
  while (!keys_down_.empty()) {
    set_key(*keys_down_.begin(), false);
  }
  for (std::uint8_t button = SDL_BUTTON_LEFT; button <= SDL_BUTTON_X2; ++button) {
    set_button(button, false);
  }
}

void SdlInput::plug_in(int device_index) {
  SDL_GameController* device = SDL_GameControllerOpen(device_index);
  auto* const free_slot = std::ranges::find(pads_, nullptr, &Pad::device);
  if (free_slot != pads_.end() && std::ranges::find(pads_, device, &Pad::device) == pads_.end()) {
    free_slot->device = device;
    free_slot->first_mapping = mapping_of(device);
  } else {
    SDL_GameControllerClose(device);
  }
}

void SdlInput::handle(const SDL_Event& event, bool withheld) {
  if (event.type == SDL_KEYUP) {
    release(event.key.keysym);
  } else if (event.type == SDL_MOUSEBUTTONUP) {
    set_button(event.button.button, false);
  } else if (event.type == SDL_CONTROLLERDEVICEADDED) {
    plug_in(event.cdevice.which);
  } else if (event.type == SDL_JOYDEVICEADDED &&
             SDL_IsGameController(event.jdevice.which) == SDL_FALSE) {
    guess_mapping(event.jdevice.which);
    plug_in(event.jdevice.which);
  } else if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) {
    release_all();
  }
  switch (withheld ? SDL_FIRSTEVENT : SDL_EventType(event.type)) {
    case SDL_KEYDOWN:
      if (event.key.repeat == 0) {
        press(event.key.keysym);
      }
      pending_.text += event.key.keysym.sym == SDLK_BACKSPACE ? "\b" : "";
      break;
    case SDL_TEXTINPUT: pending_.text += event.text.text; break;
    case SDL_MOUSEMOTION:
      move_mouse(event.motion.x, event.motion.y, event.motion.xrel, event.motion.yrel);
      break;
    case SDL_MOUSEBUTTONDOWN:
      move_mouse(event.button.x, event.button.y, 0, 0);
      set_button(event.button.button, true);
      break;
    case SDL_MOUSEWHEEL: pending_.wheel += event.wheel.y; break;
    default: break;
  }
}

void SdlInput::take(InputChanges& changes) {
  const InputChanges taken = std::exchange(pending_, {});
  append_all(changes.keys_pressed, taken.keys_pressed);
  append_all(changes.keys_released, taken.keys_released);
  append_all(changes.buttons_pressed, taken.buttons_pressed);
  append_all(changes.buttons_released, taken.buttons_released);
  changes.text += taken.text;
  changes.wheel += taken.wheel;
  changes.mouse = taken.mouse ? taken.mouse : changes.mouse;
  for (std::size_t slot = 0; slot < pads_.size(); ++slot) {
    Pad& pad = pads_[slot];
    auto* device = static_cast<SDL_GameController*>(pad.device);
    if (device != nullptr && SDL_GameControllerGetAttached(device) == SDL_FALSE) {
      SDL_GameControllerClose(device);
      pad.device = nullptr;
    }
    const GamepadState state = pad.device != nullptr ? state_of(device) : GamepadState{};
    if (state != pad.reported) {
      pad.reported = state;
      changes.gamepads.push_back({static_cast<std::int32_t>(slot), state});
    }
  }
}

const SdlInput::Pad* SdlInput::plugged_in(int slot) const {
  const bool exists = static_cast<std::size_t>(slot) < pads_.size();
  return exists && pads_[slot].device != nullptr ? &pads_[slot] : nullptr;
}

void SdlInput::map(int slot, const std::string& mapping) {
  if (const Pad* pad = plugged_in(slot)) {
    SDL_GameControllerAddMapping((mapping.empty() ? pad->first_mapping : mapping).c_str());
  }
}

void SdlInput::set_colour(int slot, std::uint32_t colour) {
  if (const Pad* pad = plugged_in(slot)) {
    SDL_GameControllerSetLED(static_cast<SDL_GameController*>(pad->device), Uint8(colour),
                             Uint8(colour >> 8), Uint8(colour >> 16));
  }
}

void SdlInput::rumble(int slot, float low, float high) {
  // A game's vibration lasts until it is changed, and SDL's for a time.
  constexpr Uint32 milliseconds = 60000;
  const auto strength = [](float part) {
    return Uint16(part > 0 ? std::min(part, 1.0F) * 65535 : 0);
  };
  if (const Pad* pad = plugged_in(slot)) {
    SDL_GameControllerRumble(static_cast<SDL_GameController*>(pad->device), strength(low),
                             strength(high), milliseconds);
  }
}

}  // namespace windlass::engine
