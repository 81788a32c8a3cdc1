#include "engine/platform/speaker.h"

#include <SDL.h>

#include <algorithm>
#include <utility>

namespace windlass::engine {

Speaker::Speaker() : started_(SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) { open_device(); }

void Speaker::open_device() {
  SDL_AudioSpec wanted{};
  wanted.freq = Mixer::rate;
  wanted.format = AUDIO_S16SYS;
  wanted.channels = 2;
  wanted.samples = 512;
  wanted.userdata = &mixer_;
  wanted.callback = [](void* mixer, Uint8* stream, int size) {
    static_cast<Mixer*>(mixer)->mix(
        {reinterpret_cast<std::int16_t*>(stream), static_cast<std::size_t>(size) / 2});
  };
  device_ = started_ ? SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0) : 0;
  if (device_ == 0) {
    problem_ = std::string("there will be no sound: ") + SDL_GetError();
    return;
  }
  problem_.clear();
  SDL_PauseAudioDevice(device_, 0);
}

Speaker::~Speaker() {
  if (device_ != 0) {
    SDL_CloseAudioDevice(device_);
  }
  if (started_) {
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
  }
}

void Speaker::recover() {
  constexpr int frames_between_tries = 120;
  if (device_ != 0 && SDL_GetAudioDeviceStatus(device_) == SDL_AUDIO_STOPPED) {
    SDL_CloseAudioDevice(std::exchange(device_, 0));
    retry_in_ = 0;
  }
  if (device_ == 0 && retry_in_ && --*retry_in_ < 0) {
    // A new mixer takes up each sound where the game has it.
    mixer_ = {};
    retry_in_ = frames_between_tries;
    open_device();
  }
}

void Speaker::follow(const AudioFrame& frame) {
  recover();
  frame_ = frame;
  hand_over();
}

void Speaker::hold() {
  std::erase_if(frame_.cues, [](const Cue& cue) { return cue.is_last; });
  for (Cue& cue : frame_.cues) {
    cue.paused = true;
  }
  hand_over();
}

void Speaker::hand_over() {
  if (device_ != 0) {
    SDL_LockAudioDevice(device_);
    mixer_.follow(frame_.cues, frame_.buses);
    SDL_UnlockAudioDevice(device_);
  }
}

}  // namespace windlass::engine
