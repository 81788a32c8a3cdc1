#include "engine/audio/recorder.h"

#include <algorithm>
#include <cmath>

#include "formats/base/files.h"

namespace windlass::engine {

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
