#include "engine/input/input_events.h"

#include "engine/collision/collisions.h"
#include "engine/game.h"
#include "engine/input/gestures.h"
#include "engine/input/input.h"
#include "engine/layers/scenery.h"
#include "engine/ui/ui_layers.h"
#include "engine/world/async.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

// Mouse events come in threes: left, right, middle.
constexpr int mouse_down = 0;
constexpr int mouse_no_button = 3;
constexpr int mouse_pressed = 4;
constexpr int mouse_released = 7;
constexpr int mouse_enter = 10;
constexpr int mouse_leave = 11;
constexpr int global_mouse_down = 50;
constexpr int global_mouse_pressed = 53;
constexpr int global_mouse_released = 56;
constexpr int wheel_up = 60;
constexpr int wheel_down = 61;
constexpr int buttons_with_events = 3;

void fire_key_events(World& world, const Input& input, EventType type, SwitchTest test) {
  // Single keys come before "no key" and "any key".
  for (const bool single : {true, false}) {
    for (std::size_t i = 0; i < world.objects.listeners(type).size(); ++i) {
      const EventKey key = world.objects.listeners(type)[i].key;
      if ((key.number > Input::any_key) == single && input.test_key(key.number, test)) {
        world.perform_by_object(key);
      }
    }
  }
}

void fire_mouse_events(Game& game, const Input& input) {
  World& world = game.world();
  const Point in_room = window_to_room(game, input.mouse);
  const auto under_mouse = [&](Instance& instance) {
    const Point point =
        game.topic<UiLayers>().window_to_layer(instance, input.mouse).value_or(in_room);
    return world.collisions().touches({Probe::Shape::Point, point, point}, instance);
  };
  const auto fire_under_mouse = [&](int number) {
    const EventKey key{EventType::Mouse, number};
    world.for_each_listener(key, [&](Instance& instance) {
      if (under_mouse(instance)) {
        world.perform(instance, key);
      }
    });
  };
  const auto fire_everywhere = [&](int number) {
    world.perform_by_object({EventType::Mouse, number});
  };
  const auto for_buttons = [&](int first_event, SwitchTest test, const auto& fire) {
    for (int i = 0; i < buttons_with_events; ++i) {
      if (input.test_button(i + 1, test)) {
        fire(first_event + i);
      }
    }
  };

  for_buttons(mouse_down, &Switch::down, fire_under_mouse);
  if (input.test_button(Input::no_button, &Switch::down)) {
    fire_under_mouse(mouse_no_button);
  }
  for_buttons(mouse_pressed, &Switch::pressed, fire_under_mouse);
  for_buttons(mouse_released, &Switch::released, fire_under_mouse);
  for (const int listened : {mouse_enter, mouse_leave}) {
    world.for_each_listener({EventType::Mouse, listened}, [&](Instance& instance) {
      const bool now = under_mouse(instance);
      if (std::exchange(instance.under_mouse, now) != now) {
        world.perform(instance, {EventType::Mouse, now ? mouse_enter : mouse_leave});
      }
    });
  }
  for_buttons(global_mouse_down, &Switch::down, fire_everywhere);
  for_buttons(global_mouse_pressed, &Switch::pressed, fire_everywhere);
  for_buttons(global_mouse_released, &Switch::released, fire_everywhere);
  if (input.wheel != 0) {
    fire_everywhere(input.wheel > 0 ? wheel_up : wheel_down);
  }
}

}  // namespace

void fire_input_events(Game& game) {
  World& world = game.world();
  const Input& input = game.topic<Input>();
  for (const int slot : input.plugged) {
    const bool connected = input.gamepads[slot].state.connected;
    post_async_event(
        game, AsyncEvent::System,
        {{"event_type", connected ? "gamepad discovered" : "gamepad lost"}, {"pad_index", slot}});
  }
  fire_key_events(world, input, EventType::Keyboard, &Switch::down);
  fire_key_events(world, input, EventType::KeyPress, &Switch::pressed);
  fire_key_events(world, input, EventType::KeyRelease, &Switch::released);
  if (!world.objects.listeners(EventType::Mouse).empty()) {
    fire_mouse_events(game, input);
  }
  if (!world.objects.listeners(EventType::Gesture).empty()) {
    game.topic<Gestures>().recognise(game);
  }
}

}  // namespace windlass::engine
