#include "formats/audio/decoder.h"

#include <mpg123.h>

#define OV_EXCLUDE_STATIC_CALLBACKS
#include <vorbis/vorbisfile.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>

namespace windlass::formats {
namespace {

/// Lets a library read a Blob as it would read a file.
struct BlobStream {
  std::size_t read(void* to, std::size_t size) {
    size = std::min(size, file.size() - position);
    if (size > 0) {
      std::memcpy(to, file.bytes().data() + position, size);
    }
    position += size;
    return size;
  }

  /// As `lseek`.
  std::int64_t seek(std::int64_t offset, int whence) {
    const auto size = static_cast<std::int64_t>(file.size());
    const std::int64_t base = whence == SEEK_SET   ? 0
                              : whence == SEEK_CUR ? static_cast<std::int64_t>(position)
                                                   : size;
    if (offset < -base || offset > size - base) {
      return -1;
    }
    position = static_cast<std::size_t>(base + offset);
    return base + offset;
  }

  Blob file;
  std::size_t position = 0;
};

/// Through libvorbisfile, because stb_vorbis trusts the lengths in a file's headers.
class VorbisDecoder : public SoundDecoder {
 public:
  explicit VorbisDecoder(Blob file) : stream_{std::move(file)} {
    const ov_callbacks callbacks{
        .read_func =
            [](void* to, std::size_t size, std::size_t count, void* stream) {
              return static_cast<BlobStream*>(stream)->read(to, size * count) / size;
            },
        .seek_func =
            [](void* stream, ogg_int64_t offset, int whence) {
              return static_cast<BlobStream*>(stream)->seek(offset, whence) < 0 ? -1 : 0;
            },
        .close_func = nullptr,
        .tell_func =
            [](void* stream) {
              return static_cast<long>(static_cast<BlobStream*>(stream)->position);
            }};
    is_open_ = ov_open_callbacks(&stream_, &vorbis_, nullptr, 0, callbacks) == 0;
    if (is_open_) {
      channels = ov_info(&vorbis_, 0)->channels;
      rate = static_cast<std::int32_t>(ov_info(&vorbis_, 0)->rate);
      frames = ov_pcm_total(&vorbis_, -1);
    }
  }

  ~VorbisDecoder() override {
    if (is_open_) {
      ov_clear(&vorbis_);
    }
  }

  VorbisDecoder(const VorbisDecoder&) = delete;
  VorbisDecoder& operator=(const VorbisDecoder&) = delete;

  bool seek(std::int64_t frame) override { return ov_pcm_seek(&vorbis_, frame) == 0; }

  void read(std::span<StereoFrame> output) override {
    while (!output.empty()) {
      float** planes = nullptr;
      int link = 0;
      const long count = ov_read_float(&vorbis_, &planes, static_cast<int>(output.size()), &link);
      if (count == OV_HOLE) {
        // A damaged page was skipped, and the next may be whole.
        continue;
      }
      if (count <= 0) {
        return;
      }
      // Each link of a chained file has its own channels. With 3, or 5 and more, the centre comes
      // between left and right.
      const int link_channels = ov_info(&vorbis_, link)->channels;
      const int right = link_channels == 1 ? 0 : link_channels == 2 || link_channels == 4 ? 1 : 2;
      for (long i = 0; i < count; ++i) {
        output[i] = {planes[0][i], planes[right][i]};
      }
      output = output.subspan(count);
    }
  }

 private:
  BlobStream stream_;
  OggVorbis_File vorbis_{};
  bool is_open_ = false;
};

class Mp3Decoder : public SoundDecoder {
 public:
  explicit Mp3Decoder(Blob file) : stream_{std::move(file)} {
    mpg123_handle* handle = handle_.get();
    if (handle == nullptr) {
      return;
    }
    mpg123_param(handle, MPG123_ADD_FLAGS, MPG123_QUIET | MPG123_SKIP_ID3V2, 0);
    mpg123_format_none(handle);
    mpg123_format2(handle, 0, MPG123_STEREO, MPG123_ENC_FLOAT_32);
    mpg123_replace_reader_handle(
        handle,
        [](void* stream, void* to, std::size_t size) {
          return static_cast<mpg123_ssize_t>(static_cast<BlobStream*>(stream)->read(to, size));
        },
        [](void* stream, off_t offset, int whence) {
          return static_cast<off_t>(static_cast<BlobStream*>(stream)->seek(offset, whence));
        },
        nullptr);
    mpg123_frameinfo first{};
    // No header has to give the length, so all frames are counted.
    if (mpg123_open_handle(handle, &stream_) == MPG123_OK && mpg123_scan(handle) == MPG123_OK &&
        mpg123_info(handle, &first) == MPG123_OK) {
      channels = first.mode == MPG123_M_MONO ? 1 : 2;
      rate = static_cast<std::int32_t>(first.rate);
      frames = mpg123_length(handle);
    }
  }

  bool seek(std::int64_t frame) override {
    return mpg123_seek(handle_.get(), static_cast<off_t>(frame), SEEK_SET) >= 0;
  }

  void read(std::span<StereoFrame> output) override {
    int status = MPG123_OK;
    while (!output.empty() && (status == MPG123_OK || status == MPG123_NEW_FORMAT)) {
      std::size_t bytes = 0;
      status = mpg123_read(handle_.get(), output.data(), output.size_bytes(), &bytes);
      output = output.subspan(bytes / sizeof(StereoFrame));
    }
  }

 private:
  BlobStream stream_;
  std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> handle_{mpg123_new(nullptr, nullptr),
                                                                   mpg123_delete};
};

}  // namespace

std::unique_ptr<SoundDecoder> open_decoder(const Blob& file, Clip::Encoding encoding) {
  std::unique_ptr<SoundDecoder> decoder;
  if (encoding == Clip::Encoding::Mp3) {
    decoder = std::make_unique<Mp3Decoder>(file);
  } else {
    decoder = std::make_unique<VorbisDecoder>(file);
  }
  return decoder->channels > 0 ? std::move(decoder) : nullptr;
}

}  // namespace windlass::formats
