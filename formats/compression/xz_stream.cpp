#include "formats/compression/xz_stream.h"

#include <lzma.h>

#include "formats/base/error.h"

namespace windlass::formats {

struct XzStream::State {
  lzma_stream stream{};
  bool is_started = false;
};

XzStream::XzStream() : state_(std::make_unique<State>()) {}

XzStream::~XzStream() { lzma_end(&state_->stream); }

std::vector<std::uint8_t> XzStream::pack(Bytes piece) {
  constexpr std::uint32_t preset = 3;
  lzma_stream& stream = state_->stream;
  if (!state_->is_started && lzma_easy_encoder(&stream, preset, LZMA_CHECK_NONE) != LZMA_OK) {
    fail("there is not enough memory to compress with LZMA");
  }
  state_->is_started = true;
  std::vector<std::uint8_t> packed(lzma_stream_buffer_bound(piece.size()) + piece.size() / 64);
  stream.next_in = piece.data();
  stream.avail_in = piece.size();
  stream.next_out = packed.data();
  stream.avail_out = packed.size();
  lzma_ret status = LZMA_OK;
  while (status == LZMA_OK) {
    status = lzma_code(&stream, LZMA_SYNC_FLUSH);
  }
  if (status != LZMA_STREAM_END) {
    fail("compressing with LZMA failed");
  }
  packed.resize(packed.size() - stream.avail_out);
  return packed;
}

std::vector<std::uint8_t> XzStream::unpack(Bytes piece, std::size_t size) {
  // The highest preset needs 65 MB.
  constexpr std::uint64_t memory_limit = 128 << 20;
  lzma_stream& stream = state_->stream;
  if (!state_->is_started && lzma_stream_decoder(&stream, memory_limit, 0) != LZMA_OK) {
    fail("there is not enough memory to unpack LZMA");
  }
  // The spare byte lets the decoder take all of the piece, and shows one that holds too much.
  std::vector<std::uint8_t> data(size + 1);
  stream.next_in = piece.data();
  stream.avail_in = piece.size();
  stream.next_out = data.data();
  stream.avail_out = data.size();
  const lzma_ret status = lzma_code(&stream, LZMA_RUN);
  if ((status != LZMA_OK && status != LZMA_STREAM_END) || stream.avail_out != 1) {
    fail("a part that is compressed with LZMA cannot be unpacked");
  }
  // Some writers end the stream with each piece.
  state_->is_started = status == LZMA_OK;
  data.pop_back();
  return data;
}

}  // namespace windlass::formats
