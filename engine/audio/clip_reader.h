#pragma once

#include <memory>
#include <vector>

#include "engine/audio/clip.h"

struct stb_vorbis;

namespace windlass::engine {

struct StereoFrame {
  float left = 0;
  float right = 0;
};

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
  void decode_vorbis();

  SharedClip clip_;
  /// A compressed WAV file, expanded on first use.
  SharedClip expanded_;
  std::shared_ptr<stb_vorbis> vorbis_;
  /// The frame that `vorbis_` gives next. Negative before it is opened.
  std::int64_t vorbis_frame_ = -1;
  std::vector<StereoFrame> block_;
  std::int64_t start_ = 0;
};

}  // namespace windlass::engine
