#include "engine/input/replay.h"

#include <charconv>
#include <nlohmann/json.hpp>

#include "engine/input/input.h"
#include "formats/base/error.h"

namespace windlass::engine {
namespace {

using ReplayJson = nlohmann::json;

constexpr int replay_version = 1;
constexpr std::int64_t max_window_side = 16384;

/// Reads the fields of one step. Errors name the field.
class StepReader {
 public:
  explicit StepReader(const ReplayJson& step) : step_(step) {
    if (!step.is_object()) {
      fail("expected an object such as {{\"keysPressed\": [39]}}");
    }
  }

  const ReplayJson* find(const char* field) const {
    const auto found = step_.find(field);
    return found == step_.end() ? nullptr : &*found;
  }

  std::optional<std::int64_t> integer(const char* field, std::int64_t low,
                                      std::int64_t high) const {
    const ReplayJson* value = find(field);
    return value == nullptr ? std::nullopt : std::optional(checked(*value, field, low, high));
  }

  template <typename T>
  std::vector<T> integers(const char* field, std::int64_t low, std::int64_t high) const {
    std::vector<T> numbers;
    for (const ReplayJson& item : list(field)) {
      numbers.push_back(static_cast<T>(checked(item, field, low, high)));
    }
    return numbers;
  }

  template <std::size_t N>
  std::optional<std::array<float, N>> reals(const char* field) const {
    if (find(field) == nullptr) {
      return std::nullopt;
    }
    const ReplayJson& items = list(field);
    std::array<float, N> numbers{};
    for (std::size_t i = 0; i < N; ++i) {
      if (items.size() != N || !items[i].is_number()) {
        fail("\"{}\" must hold {} numbers", field, N);
      }
      numbers[i] = items[i].get<float>();
    }
    return numbers;
  }

  std::string text(const char* field) const {
    const ReplayJson* value = find(field);
    if (value != nullptr && !value->is_string()) {
      fail("\"{}\" must be a string", field);
    }
    return value == nullptr ? "" : value->get<std::string>();
  }

  const ReplayJson& list(const char* field) const {
    static const ReplayJson nothing = ReplayJson::array();
    const ReplayJson* value = find(field);
    if (value != nullptr && !value->is_array()) {
      fail("\"{}\" must be a list", field);
    }
    return value == nullptr ? nothing : *value;
  }

 private:
  static std::int64_t checked(const ReplayJson& value, const char* field, std::int64_t low,
                              std::int64_t high) {
    if (!value.is_number_integer() || value < low || value > high) {
      fail("\"{}\" takes whole numbers from {} to {}", field, low, high);
    }
    return value.get<std::int64_t>();
  }

  const ReplayJson& step_;
};

InputChanges::Gamepad read_gamepad(const StepReader& pad) {
  InputChanges::Gamepad read;
  read.slot = static_cast<int>(pad.integer("slot", 0, Input::gamepad_count - 1).value_or(0));
  read.state.connected = pad.find("connected") == nullptr || *pad.find("connected") == true;
  read.state.name = pad.text("name");
  read.state.guid = pad.text("guid");
  read.state.mapping = pad.text("mapping");
  read.state.buttons =
      pad.reals<GamepadState::button_count>("buttons").value_or(read.state.buttons);
  read.state.axes = pad.reals<4>("axes").value_or(read.state.axes);
  return read;
}

InputChanges read_step(const StepReader& step) {
  InputChanges changes;
  changes.keys_pressed = step.integers<std::int32_t>("keysPressed", 0, Input::key_count - 1);
  changes.keys_released = step.integers<std::int32_t>("keysReleased", 0, Input::key_count - 1);
  changes.text = step.text("text");
  if (const auto mouse = step.reals<2>("mouse")) {
    changes.mouse = Point{(*mouse)[0], (*mouse)[1]};
  }
  changes.buttons_pressed = step.integers<MouseButton>("mousePressed", 1, Input::button_count);
  changes.buttons_released = step.integers<MouseButton>("mouseReleased", 1, Input::button_count);
  changes.wheel = static_cast<int>(step.integer("wheel", INT16_MIN, INT16_MAX).value_or(0));
  for (const ReplayJson& pad : step.list("gamepads")) {
    changes.gamepads.push_back(read_gamepad(StepReader(pad)));
  }
  if (step.reals<2>("window")) {
    const auto sides = step.integers<std::int32_t>("window", 1, max_window_side);
    changes.window_size = WindowSize{sides[0], sides[1]};
  }
  if (const auto full_screen = step.integer("fullScreen", 0, 1)) {
    changes.full_screen = *full_screen != 0;
  }
  return changes;
}

ReplayJson write_step(const InputChanges& changes) {
  ReplayJson step = {{"keysPressed", changes.keys_pressed},
                     {"keysReleased", changes.keys_released}};
  if (!changes.text.empty()) {
    step["text"] = changes.text;
  }
  if (changes.mouse) {
    step["mouse"] = {changes.mouse->x, changes.mouse->y};
  }
  if (!changes.buttons_pressed.empty()) {
    step["mousePressed"] = changes.buttons_pressed;
  }
  if (!changes.buttons_released.empty()) {
    step["mouseReleased"] = changes.buttons_released;
  }
  if (changes.wheel != 0) {
    step["wheel"] = changes.wheel;
  }
  for (const auto& [slot, state] : changes.gamepads) {
    step["gamepads"].push_back({{"slot", slot},
                                {"connected", state.connected},
                                {"name", state.name},
                                {"buttons", state.buttons},
                                {"axes", state.axes}});
    if (!state.guid.empty()) {
      step["gamepads"].back().update({{"guid", state.guid}, {"mapping", state.mapping}});
    }
  }
  if (changes.window_size) {
    step["window"] = {changes.window_size->width, changes.window_size->height};
  }
  if (changes.full_screen) {
    step["fullScreen"] = *changes.full_screen ? 1 : 0;
  }
  return step;
}

void read_settings(const StepReader& first, Replay& replay) {
  const std::int64_t version = first.integer("version", 1, INT32_MAX).value_or(1);
  if (version > replay_version) {
    fail("this replay has version {}, and needs a newer Windlass", version);
  }
  replay.locale = first.text("locale");
  replay.seed = first.integer("seed", 0, UINT32_MAX);
  replay.entropy = static_cast<std::uint32_t>(first.integer("entropy", 0, UINT32_MAX).value_or(0));
}

}  // namespace

Replay Replay::parse(std::string_view text, const std::string& name) {
  ReplayJson document;
  try {
    document = ReplayJson::parse(text);
  } catch (const ReplayJson::exception& error) {
    const std::string_view cause = error.what();
    fail("{}: not a replay: {}", name, cause.substr(cause.find("] ") + 2));
  }
  if (!document.is_object()) {
    fail("{}: not a replay: expected an object whose keys are step numbers", name);
  }
  Replay replay;
  for (auto entry = document.begin(); entry != document.end(); ++entry) {
    const std::string& key = entry.key();
    try {
      std::int64_t number = -1;
      if (std::from_chars(key.data(), key.data() + key.size(), number).ptr !=
              key.data() + key.size() ||
          number < 0) {
        fail("expected a step number, counted from 0");
      }
      const StepReader step(entry.value());
      if (number == 0) {
        read_settings(step, replay);
      }
      replay.steps[number] = read_step(step);
    } catch (const Error& error) {
      fail("{}: step \"{}\": {}", name, key, error.what());
    }
  }
  return replay;
}

std::string Replay::text() const {
  const auto line = [](std::int64_t number, const ReplayJson& step) {
    return fmt::format("\"{}\": {}", number,
                       step.dump(-1, ' ', false, ReplayJson::error_handler_t::replace));
  };
  // The settings go in step 0, where a reader that knows only keys will pass over them.
  ReplayJson first = write_step(at(0) != nullptr ? *at(0) : InputChanges());
  first["version"] = replay_version;
  first[seed ? "seed" : "entropy"] = seed.value_or(entropy);
  if (!locale.empty()) {
    first["locale"] = locale;
  }
  std::string written = "{\n" + line(0, first);
  for (auto step = steps.upper_bound(0); step != steps.end(); ++step) {
    written += ",\n" + line(step->first, write_step(step->second));
  }
  return written + "\n}\n";
}

const InputChanges* Replay::at(std::int64_t step) const {
  const auto found = steps.find(step);
  return found == steps.end() ? nullptr : &found->second;
}

void Replay::record(std::int64_t step, const InputChanges& changes) {
  steps.erase(steps.lower_bound(step), steps.end());
  const bool idle = changes.keys_pressed.empty() && changes.keys_released.empty() &&
                    changes.text.empty() && !changes.mouse && changes.buttons_pressed.empty() &&
                    changes.buttons_released.empty() && changes.wheel == 0 &&
                    changes.gamepads.empty() && !changes.window_size && !changes.full_screen;
  if (!idle) {
    steps[step] = changes;
  }
}

}  // namespace windlass::engine
