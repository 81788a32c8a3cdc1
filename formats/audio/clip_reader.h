#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "formats/audio/clip.h"
#include "formats/audio/decoder.h"

namespace windlass::formats {

/// Decodes a clip a block at a time, so that an hour of music starts at once and costs no memory.
class ClipReader {
 public:
  explicit ClipReader(SharedClip clip);

  const SharedClip& clip() const { return clip_; }

  /// Silence outside the clip, and where it is damaged.
  StereoFrame at(std::int64_t frame) {
    if (frame < start_ || frame >= start_ + std::ssize(block_)) {
      if (frame < clip_->first_frame || frame >= clip_->frames) {
        return {};
      }
      load(frame);
    }
    return block_[frame - start_];
  }

 private:
  void load(std::int64_t frame);
  void convert_samples(const Clip& samples);
  void decode_stream();

  SharedClip clip_;
  /// A compressed WAV file, expanded on first use.
  SharedClip expanded_;
  std::shared_ptr<SoundDecoder> decoder_;
  /// The frame that `decoder_` gives next. Negative before it is opened.
  std::int64_t decoder_frame_ = -1;
  std::vector<StereoFrame> block_;
  std::int64_t start_ = 0;
};

/// The whole clip as a WAV file of 16-bit samples, in mono if it is mono and otherwise in stereo.
std::vector<std::uint8_t> convert_to_wav(const SharedClip& clip);

}  // namespace windlass::formats
