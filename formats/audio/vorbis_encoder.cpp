#include "formats/audio/vorbis_encoder.h"

#include <vorbis/vorbisenc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/audio/clip_reader.h"
#include "formats/base/error.h"

namespace windlass::formats {
namespace {

class VorbisEncoder {
 public:
  VorbisEncoder(int channels, int rate) : channels_(channels) {
    constexpr float quality = 0.4F;
    vorbis_info_init(&info_);
    if (vorbis_encode_init_vbr(&info_, channels, rate, quality) != 0) {
      vorbis_info_clear(&info_);
      fail("a sound of {} samples a second cannot be made into Ogg Vorbis", rate);
    }
    vorbis_analysis_init(&state_, &info_);
    vorbis_block_init(&state_, &block_);
    ogg_stream_init(&stream_, 1);
    write_headers();
  }

  ~VorbisEncoder() {
    ogg_stream_clear(&stream_);
    vorbis_block_clear(&block_);
    vorbis_dsp_clear(&state_);
    vorbis_info_clear(&info_);
  }

  VorbisEncoder(const VorbisEncoder&) = delete;
  VorbisEncoder& operator=(const VorbisEncoder&) = delete;

  /// A count of 0 ends the stream.
  void encode(ClipReader& reader, std::int64_t first, int count) {
    float** samples = count > 0 ? vorbis_analysis_buffer(&state_, count) : nullptr;
    for (int i = 0; i < count; ++i) {
      const StereoFrame frame = reader.at(first + i);
      samples[channels_ - 1][i] = frame.right;
      samples[0][i] = frame.left;
    }
    vorbis_analysis_wrote(&state_, count);
    while (vorbis_analysis_blockout(&state_, &block_) == 1) {
      vorbis_analysis(&block_, nullptr);
      vorbis_bitrate_addblock(&block_);
      for (ogg_packet packet; vorbis_bitrate_flushpacket(&state_, &packet) == 1;) {
        ogg_stream_packetin(&stream_, &packet);
      }
    }
    write_pages(count > 0 ? ogg_stream_pageout : ogg_stream_flush);
  }

  std::vector<std::uint8_t> file;

 private:
  void write_headers() {
    vorbis_comment comment;
    vorbis_comment_init(&comment);
    std::array<ogg_packet, 3> headers{};
    vorbis_analysis_headerout(&state_, &comment, headers.data(), &headers[1], &headers[2]);
    for (ogg_packet& header : headers) {
      ogg_stream_packetin(&stream_, &header);
    }
    vorbis_comment_clear(&comment);
    // The sound must begin on a page of its own.
    write_pages(ogg_stream_flush);
  }

  void write_pages(int (*next_page)(ogg_stream_state*, ogg_page*)) {
    for (ogg_page page; next_page(&stream_, &page) != 0;) {
      file.insert(file.end(), page.header, page.header + page.header_len);
      file.insert(file.end(), page.body, page.body + page.body_len);
    }
  }

  int channels_;
  vorbis_info info_{};
  vorbis_dsp_state state_{};
  vorbis_block block_{};
  ogg_stream_state stream_{};
};

}  // namespace

std::vector<std::uint8_t> convert_to_vorbis(const SharedClip& clip) {
  constexpr std::int64_t frames_at_once = 4096;
  VorbisEncoder encoder(clip->channels == 1 ? 1 : 2, clip->rate);
  ClipReader reader(clip);
  for (std::int64_t at = 0; at < clip->frames; at += frames_at_once) {
    encoder.encode(reader, at, static_cast<int>(std::min(frames_at_once, clip->frames - at)));
  }
  encoder.encode(reader, clip->frames, 0);
  return std::move(encoder.file);
}

}  // namespace windlass::formats
