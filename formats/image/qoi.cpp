#include "formats/image/qoi.h"

#include <bzlib.h>

#include <algorithm>
#include <array>

#include "formats/base/error.h"
#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

constexpr std::size_t qoi_header_size = 12;

Image image_sized_by_header(Bytes bytes, std::string_view name) {
  const std::uint32_t size = word_at(bytes, 4);
  Image image{static_cast<int>(size & 0xFFFF), static_cast<int>(size >> 16), {}};
  check_image_size(image.width, image.height, name);
  return image;
}

std::vector<std::uint8_t> unpack_bzip2(Bytes bytes, std::string_view name) {
  const Image image = image_sized_by_header(bytes, name);
  const std::size_t limit = qoi_header_size + std::size_t{5} * image.width * image.height + 64;
  // From 2022.5 the unpacked size comes before the stream.
  const bool has_size = bytes.size() >= 15 && as_text(bytes.subspan(12)).starts_with("BZh");
  const Bytes packed = bytes.subspan(has_size ? 12 : 8);

  bz_stream stream{};
  int status = BZ2_bzDecompressInit(&stream, 0, 0);
  const std::unique_ptr<bz_stream, int (*)(bz_stream*)> closer(&stream, BZ2_bzDecompressEnd);
  stream.next_in = const_cast<char*>(as_text(packed).data());
  stream.avail_in = static_cast<unsigned>(packed.size());
  std::vector<std::uint8_t> out;
  while (status == BZ_OK && stream.avail_out == 0 && out.size() < limit) {
    const std::size_t used = out.size();
    out.resize(std::min(limit, used * 2 + 65536));
    stream.next_out = reinterpret_cast<char*>(out.data() + used);
    stream.avail_out = static_cast<unsigned>(out.size() - used);
    status = BZ2_bzDecompress(&stream);
  }
  if (status != BZ_STREAM_END) {
    fail("{}: the picture's bzip2 data is damaged", name);
  }
  out.resize(out.size() - stream.avail_out);
  return out;
}

class QoiPixels {
 public:
  using Pixel = std::array<std::uint8_t, 4>;

  explicit QoiPixels(Bytes data) : data_(data) {}

  /// When the data runs out, the last pixel repeats.
  const Pixel& next() {
    if (repeats_ > 0) {
      --repeats_;
    } else if (at_ < data_.size()) {
      read_operation();
      recent_[(pixel_[0] ^ pixel_[1] ^ pixel_[2] ^ pixel_[3]) & 63] = pixel_;
    }
    return pixel_;
  }

 private:
  unsigned byte() { return at_ < data_.size() ? data_[at_++] : 0; }

  /// Adds signed differences of the given widths, which end at the lowest bit.
  void add(unsigned bits, const std::array<int, 4>& widths) {
    for (int channel = 3; channel >= 0; --channel) {
      const unsigned range = 1U << widths[channel];
      const unsigned field = bits & (range - 1);
      pixel_[channel] += field * 2 >= range ? field - range : field;
      bits >>= widths[channel];
    }
  }

  void read_operation() {
    const unsigned tag = byte();
    if (tag < 0x40) {
      pixel_ = recent_[tag];
    } else if (tag < 0x60) {
      repeats_ = tag & 0x1F;
    } else if (tag < 0x80) {
      repeats_ = ((tag & 0x1F) << 8 | byte()) + 32;
    } else if (tag < 0xC0) {
      add(tag, {2, 2, 2, 0});
    } else if (tag < 0xE0) {
      add(tag << 8 | byte(), {5, 4, 4, 0});
    } else if (tag < 0xF0) {
      const unsigned high = tag << 8 | byte();
      add(high << 8 | byte(), {5, 5, 5, 5});
    } else {
      for (int channel = 0; channel < 4; ++channel) {
        if ((tag & 8U >> channel) != 0) {
          pixel_[channel] = byte();
        }
      }
    }
  }

  Bytes data_;
  std::size_t at_ = 0;
  unsigned repeats_ = 0;
  Pixel pixel_{0, 0, 0, 255};
  std::array<Pixel, 64> recent_{};
};

Image decode_plain_qoi(Bytes bytes, std::string_view name) {
  if (!as_text(bytes).starts_with("fioq") || bytes.size() < qoi_header_size ||
      word_at(bytes, 8) > bytes.size() - qoi_header_size) {
    fail("{}: the picture's QOI data is cut off", name);
  }
  Image image = image_sized_by_header(bytes, name);
  image.pixels.resize(std::size_t{4} * image.width * image.height);
  QoiPixels pixels(bytes.subspan(qoi_header_size, word_at(bytes, 8)));
  std::uint8_t* const end = image.pixels.data() + image.pixels.size();
  for (std::uint8_t* out = image.pixels.data(); out != end; out += 4) {
    std::memcpy(out, &pixels.next(), 4);
  }
  return image;
}

}  // namespace

bool is_qoi(Bytes bytes) {
  return as_text(bytes).starts_with("fioq") || as_text(bytes).starts_with("2zoq");
}

Image decode_qoi(Bytes bytes, std::string_view name) {
  return as_text(bytes).starts_with("2zoq") ? decode_plain_qoi(unpack_bzip2(bytes, name), name)
                                            : decode_plain_qoi(bytes, name);
}

}  // namespace windlass::formats
