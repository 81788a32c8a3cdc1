#include "engine/platform/speaker.h"

#include <SDL.h>

#include <algorithm>

namespace windlass::engine {

Speaker::Speaker() {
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
  started_ = SDL_InitSubSystem(SDL_INIT_AUDIO) == 0;
  device_ = started_ ? SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0) : 0;
  if (device_ == 0) {
    problem_ = std::string("there will be no sound: ") + SDL_GetError();
    return;
  }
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

void Speaker::follow(const AudioFrame& frame) {
  cues_ = frame.cues;
  hand_over(cues_);
}

void Speaker::hold() {
  std::erase_if(cues_, [](const Cue& cue) { return cue.is_last; });
  for (Cue& cue : cues_) {
    cue.paused = true;
  }
  hand_over(cues_);
}

void Speaker::hand_over(const std::vector<Cue>& cues) {
  if (device_ != 0) {
    SDL_LockAudioDevice(device_);
    mixer_.follow(cues);
    SDL_UnlockAudioDevice(device_);
  }
}

}  // namespace windlass::engine
