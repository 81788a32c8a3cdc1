#include "engine/audio/outputs.h"

#include <SDL.h>

#include <algorithm>
#include <cmath>

#include "formats/base/files.h"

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

void SoundRecorder::follow(const AudioFrame& frame) {
  // Two hours, which is well within what a WAV file can hold.
  constexpr double longest_recording = 7200;
  seconds_ = std::min(seconds_ + frame.seconds, longest_recording);
  const std::size_t done = samples_.size();
  samples_.resize(2 * std::llround(seconds_ * Mixer::rate));
  mixer_.follow(frame.cues);
  mixer_.mix(std::span(samples_).subspan(done));
}

void SoundRecorder::save(const std::string& path) const {
  const auto size = static_cast<std::uint32_t>(samples_.size() * 2);
  std::string file;
  const auto put = [&](std::string_view label, std::initializer_list<std::uint32_t> words) {
    file.append(label).append(reinterpret_cast<const char*>(words.begin()), words.size() * 4);
  };
  constexpr std::uint32_t integers_in_stereo = 1 | 2 << 16;
  constexpr std::uint32_t four_bytes_of_16_bits = 4 | 16 << 16;
  put("RIFF", {36 + size});
  put("WAVEfmt ", {16, integers_in_stereo, Mixer::rate, Mixer::rate * 4, four_bytes_of_16_bits});
  put("data", {size});
  file.append(reinterpret_cast<const char*>(samples_.data()), size);
  write_file(path, as_bytes(file));
}

}  // namespace windlass::engine
