// What goes through libpng, which works a row at a time. It reports a fault by a long jump, so no
// function that calls it holds anything that needs freeing.
#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <cstring>

#include "formats/base/error.h"
#include "formats/image/bands.h"
#include "formats/image/qoi.h"

namespace windlass::formats {
namespace {

void give_up(png_structp png, png_const_charp /*message*/) { png_longjmp(png, 1); }
void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

/// Reads the kind of PNG that texture pages are: RGBA, 8 bits a channel, and not interlaced.
class PngRows {
 public:
  explicit PngRows(Bytes file) : rest_(file) {}
  ~PngRows() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngRows(const PngRows&) = delete;
  PngRows& operator=(const PngRows&) = delete;

  /// False for any other file.
  bool open() {
    if (info_ == nullptr) {
      return false;
    }
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_set_read_fn(png_, this, supply);
    // stb, which reads all other pictures, does not look at checksums or extra chunks either.
    png_set_crc_action(png_, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_read_info(png_, info_);
    return png_get_color_type(png_, info_) == PNG_COLOR_TYPE_RGBA &&
           png_get_bit_depth(png_, info_) == 8 &&
           png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE;
  }

  int width() const { return static_cast<int>(png_get_image_width(png_, info_)); }
  int height() const { return static_cast<int>(png_get_image_height(png_, info_)); }

  /// Fills the image with the next rows. False if they are damaged.
  bool read(Image& rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    for (int y = 0; y < rows.height; ++y) {
      png_read_row(png_, &rows.pixels[std::size_t{4} * rows.width * y], nullptr);
    }
    return true;
  }

 private:
  static void supply(png_structp png, png_bytep to, std::size_t size) {
    Bytes& rest = static_cast<PngRows*>(png_get_io_ptr(png))->rest_;
    if (size > rest.size()) {
      png_error(png, "cut off");
    }
    std::memcpy(to, rest.data(), size);
    rest = rest.subspan(size);
  }

  Bytes rest_;
  png_structp png_ =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, give_up, ignore_warning);
  png_infop info_ = png_create_info_struct(png_);
};

class PngWriter {
 public:
  PngWriter() = default;
  ~PngWriter() { png_destroy_write_struct(&png_, &info_); }
  PngWriter(const PngWriter&) = delete;
  PngWriter& operator=(const PngWriter&) = delete;

  bool write(const Image& image, PngEffort effort) {
    if (info_ == nullptr) {
      return false;
    }
    if (setjmp(png_jmpbuf(png_)) != 0) {
      return false;
    }
    png_set_write_fn(png_, this, append, [](png_structp) {});
    png_set_IHDR(png_, info_, image.width, image.height, 8, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (effort == PngEffort::Fast) {
      png_set_compression_level(png_, 1);
      png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    }
    png_write_info(png_, info_);
    for (int y = 0; y < image.height; ++y) {
      png_write_row(png_, &image.pixels[std::size_t{4} * image.width * y]);
    }
    png_write_end(png_, nullptr);
    return true;
  }

  std::vector<std::uint8_t> file;

 private:
  static void append(png_structp png, png_bytep bytes, std::size_t size) {
    std::vector<std::uint8_t>& file = static_cast<PngWriter*>(png_get_io_ptr(png))->file;
    file.insert(file.end(), bytes, bytes + size);
  }

  png_structp png_ =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, give_up, ignore_warning);
  png_infop info_ = png_create_info_struct(png_);
};

bool decode_png_in_bands(Bytes bytes, std::string_view name,
                         const std::function<void(const Band&)>& take) {
  constexpr int band_height = 64;
  PngRows png(bytes);
  if (!png.open()) {
    return false;
  }
  check_image_size(png.width(), png.height(), name);
  Image rows{.width = png.width()};
  for (int top = 0; top < png.height(); top += band_height) {
    rows.height = std::min(band_height, png.height() - top);
    rows.pixels.resize(std::size_t{4} * rows.width * rows.height);
    if (!png.read(rows)) {
      return false;
    }
    take({rows, top, png.height()});
  }
  return true;
}

}  // namespace

void decode_in_bands(Bytes bytes, std::string_view name,
                     const std::function<void(const Band&)>& take) {
  if (!decode_png_in_bands(bytes, name, take)) {
    const Image whole = decode_image(bytes, name);
    take({whole, 0, whole.height});
  }
}

std::vector<std::uint8_t> encode_png(const Image& image, PngEffort effort) {
  check_image_size(image.width, image.height, "PNG");
  PngWriter writer;
  // Enough for a picture that does not shrink. Growing step by step would take three times that.
  writer.file.reserve(image.pixels.size() + image.pixels.size() / 32);
  if (!writer.write(image, effort)) {
    fail("cannot encode a picture of {} by {} pixels", image.width, image.height);
  }
  if (writer.file.size() < writer.file.capacity() / 2) {
    writer.file.shrink_to_fit();
  }
  return std::move(writer.file);
}

}  // namespace windlass::formats
