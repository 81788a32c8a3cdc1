#include "engine/audio/recorder.h"

#include <algorithm>
#include <cmath>

#include "formats/audio/wav.h"
#include "formats/base/files.h"

namespace windlass::engine {

void SoundRecorder::follow(const AudioFrame& frame) {
  // Two hours, which is well within what a WAV file can hold.
  constexpr double longest_recording = 7200;
  seconds_ = std::min(seconds_ + frame.seconds, longest_recording);
  const std::size_t done = samples_.size();
  samples_.resize(2 * std::llround(seconds_ * Mixer::rate));
  mixer_.follow(frame.cues, frame.buses);
  mixer_.mix(std::span(samples_).subspan(done));
}

void SoundRecorder::save(const std::string& path) const {
  write_file(path, formats::encode_wav(samples_, 2, Mixer::rate));
}

}  // namespace windlass::engine
