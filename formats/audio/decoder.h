#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "formats/audio/clip.h"

namespace windlass::formats {

/// Levels from -1 to 1. A mono sound has the same on both sides.
struct StereoFrame {
  float left = 0;
  float right = 0;
};

/// Decodes an Ogg Vorbis or MP3 file from a place of its own, a piece at a time.
class SoundDecoder {
 public:
  virtual ~SoundDecoder() = default;

  /// False if the file is damaged there.
  virtual bool seek(std::int64_t frame) = 0;
  /// Gives the next frames. Those beyond the end of the file are left as they are.
  virtual void read(std::span<StereoFrame> output) = 0;

  std::int32_t channels = 0;
  std::int32_t rate = 0;
  std::int64_t frames = 0;
};

/// `encoding` is Vorbis or Mp3. Null if the file's headers are damaged.
std::unique_ptr<SoundDecoder> open_decoder(const Blob& file, Clip::Encoding encoding);

}  // namespace windlass::formats
