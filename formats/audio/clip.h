#pragma once

#include <cstdint>
#include <memory>

#include "formats/base/blob.h"

namespace windlass::formats {

/// A sound's bytes and what its header says. It never changes, so threads may share it.
struct Clip {
  /// Up to F64, `data` is bare samples. For the others it is a whole file.
  enum class Encoding : std::uint8_t { U8, S16, S24, S32, F32, F64, CompressedWav, Vorbis, Mp3 };

  Blob data;
  Encoding encoding = Encoding::S16;
  std::int32_t channels = 1;
  std::int32_t rate = 44100;
  /// A frame is one sample of each channel.
  std::int64_t frames = 0;
  /// Of a queue, whose first frames have been played and dropped: the frame that `data` starts at.
  std::int64_t first_frame = 0;

  double seconds() const { return static_cast<double>(frames) / rate; }
  /// Of bare samples.
  std::size_t sample_bytes() const;
  std::size_t frame_bytes() const { return sample_bytes() * channels; }
  bool is_playable() const { return channels >= 1 && channels <= 8 && rate >= 1 && rate <= 768000; }
};

using SharedClip = std::shared_ptr<const Clip>;

enum class SoundFormat : std::uint8_t { Unknown, Wav, Ogg, Mp3 };

/// What a file's first bytes say that it is. The rest may still be damaged.
SoundFormat sound_format(Bytes file);

/// Reads the headers of a WAV, Ogg Vorbis or MP3 file, and decodes nothing. Null for anything
/// else, and if the headers are damaged.
SharedClip open_clip(const Blob& file);

}  // namespace windlass::formats
