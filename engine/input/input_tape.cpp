#include "engine/input/input_tape.h"

#include <utility>

#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

void copy_kinds(const InputChanges& from, InputChanges& to, int kinds) {
  if ((kinds & InputTape::keyboard) != 0) {
    to.keys_pressed = from.keys_pressed;
    to.keys_released = from.keys_released;
    to.text = from.text;
  }
  if ((kinds & InputTape::mouse) != 0) {
    to.mouse = from.mouse;
    to.buttons_pressed = from.buttons_pressed;
    to.buttons_released = from.buttons_released;
    to.wheel = from.wheel;
  }
}

int kinds_in(const Replay& replay) {
  int kinds = 0;
  for (const auto& [step, changes] : replay.steps) {
    kinds |=
        changes.keys_pressed.empty() && changes.keys_released.empty() ? 0 : InputTape::keyboard;
    kinds |= changes.mouse || !changes.buttons_pressed.empty() ? InputTape::mouse : 0;
  }
  return kinds;
}

}  // namespace

void InputTape::record(int filter) {
  filter_ = filter;
  recording_ = {};
  recorded_steps_ = 0;
}

Replay InputTape::take_recording() {
  filter_ = 0;
  return std::exchange(recording_, {});
}

void InputTape::play(Replay replay) {
  playing_ = std::move(replay);
  played_steps_ = 0;
}

const InputChanges& InputTape::pass(const InputChanges& from_player) {
  if (filter_ != 0) {
    InputChanges kept;
    copy_kinds(from_player, kept, filter_);
    recording_.record(recorded_steps_++, kept);
  }
  if (playing_.steps.empty() || played_steps_ > playing_.steps.rbegin()->first) {
    return from_player;
  }
  const InputChanges* recorded = playing_.at(played_steps_++);
  mixed_ = from_player;
  copy_kinds(recorded != nullptr ? *recorded : InputChanges(), mixed_, kinds_in(playing_));
  return mixed_;
}

void InputTape::transfer(vm::Archive& archive) {
  archive(filter_, recorded_steps_, played_steps_);
  for (Replay* replay : {&recording_, &playing_}) {
    std::string text = replay->steps.empty() ? "" : replay->text();
    archive(text);
    if (archive.loading()) {
      *replay = text.empty() ? Replay() : Replay::parse(text, "the game's own recording");
    }
  }
}

}  // namespace windlass::engine
