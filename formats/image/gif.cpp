#include "formats/image/gif.h"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "formats/base/error.h"
#include "formats/image/qoi.h"

namespace windlass::formats {
namespace {

/// Reads a record at a time, since giflib's `DGifSlurp` allocates whatever the headers ask for.
class GifReader {
 public:
  GifReader(Bytes file, std::string_view name) : rest_(file), name_(name) {
    int error = 0;
    gif_ = DGifOpen(this, supply, &error);
  }
  ~GifReader() { DGifCloseFile(gif_, nullptr); }
  GifReader(const GifReader&) = delete;
  GifReader& operator=(const GifReader&) = delete;

  std::vector<GifFrame> read(std::size_t most_frames) {
    std::vector<GifFrame> frames;
    if (gif_ == nullptr) {
      return frames;
    }
    check_image_size(gif_->SWidth, gif_->SHeight, name_);
    const std::size_t pixels = static_cast<std::size_t>(gif_->SWidth) * gif_->SHeight;
    canvas_ = {gif_->SWidth, gif_->SHeight, std::vector<std::uint8_t>(pixels * 4)};
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (frames.size() < most_frames && DGifGetRecordType(gif_, &record) == GIF_OK) {
      if (record == EXTENSION_RECORD_TYPE && read_extension()) {
        continue;
      }
      if ((frames.size() + 1) * pixels > max_image_pixels && record == IMAGE_DESC_RECORD_TYPE) {
        fail("{}: its frames have more than {} pixels in all", name_, max_image_pixels);
      }
      Image shown = canvas_;
      if (record != IMAGE_DESC_RECORD_TYPE || !paint(shown)) {
        break;
      }
      dispose(shown);
      frames.push_back({std::move(shown), control_.DelayTime});
      control_ = no_control;
    }
    return frames;
  }

 private:
  static constexpr GraphicsControlBlock no_control{.TransparentColor = NO_TRANSPARENT_COLOR};

  static int supply(GifFileType* gif, GifByteType* to, int wanted) {
    Bytes& rest = static_cast<GifReader*>(gif->UserData)->rest_;
    const std::size_t size = std::min<std::size_t>(wanted, rest.size());
    std::copy_n(rest.begin(), size, to);
    rest = rest.subspan(size);
    return static_cast<int>(size);
  }

  bool read_extension() {
    int kind = 0;
    GifByteType* block = nullptr;
    bool good = DGifGetExtension(gif_, &kind, &block) == GIF_OK;
    if (good && block != nullptr && kind == GRAPHICS_EXT_FUNC_CODE) {
      DGifExtensionToGCB(block[0], block + 1, &control_);
    }
    while (good && block != nullptr) {
      good = DGifGetExtensionNext(gif_, &block) == GIF_OK;
    }
    return good;
  }

  /// Paints the next image, which may cover only a part of the picture. False if it is damaged.
  bool paint(Image& picture) {
    if (DGifGetImageDesc(gif_) != GIF_OK) {
      return false;
    }
    const GifImageDesc& part = gif_->Image;
    const ColorMapObject* palette = part.ColorMap != nullptr ? part.ColorMap : gif_->SColorMap;
    if (palette == nullptr || part.Width <= 0 || part.Height <= 0) {
      return false;
    }
    // Each pass has a first row and a step.
    using Passes = std::vector<std::array<int, 2>>;
    std::vector<GifPixelType> row(part.Width);
    for (const auto& [first, step] :
         part.Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}}) {
      for (int y = part.Top + first; y < part.Top + part.Height; y += step) {
        if (DGifGetLine(gif_, row.data(), part.Width) != GIF_OK) {
          return false;
        }
        for (int x = 0; y < picture.height && x < std::min(part.Width, picture.width - part.Left);
             ++x) {
          if (row[x] != control_.TransparentColor && row[x] < palette->ColorCount) {
            const GifColorType& colour = palette->Colors[row[x]];
            const std::array<std::uint8_t, 4> pixel{colour.Red, colour.Green, colour.Blue, 255};
            std::memcpy(pixel_at(picture, part.Left + x, y), pixel.data(), 4);
          }
        }
      }
    }
    return true;
  }

  /// Leaves on the canvas what the next frame is painted over.
  void dispose(const Image& shown) {
    if (control_.DisposalMode != DISPOSE_PREVIOUS) {
      canvas_ = shown;
    }
    const GifImageDesc& part = gif_->Image;
    const int width = std::min(part.Width, canvas_.width - part.Left);
    if (control_.DisposalMode == DISPOSE_BACKGROUND && width > 0) {
      for (int y = part.Top; y < std::min(part.Top + part.Height, canvas_.height); ++y) {
        std::fill_n(pixel_at(canvas_, part.Left, y), 4 * width, 0);
      }
    }
  }

  static std::uint8_t* pixel_at(Image& image, int x, int y) {
    return &image.pixels[(static_cast<std::size_t>(y) * image.width + x) * 4];
  }

  Bytes rest_;
  std::string_view name_;
  GifFileType* gif_ = nullptr;
  GraphicsControlBlock control_ = no_control;
  Image canvas_;
};

}  // namespace

bool is_gif(Bytes bytes) { return as_text(bytes).starts_with("GIF8"); }

std::vector<GifFrame> decode_gif(Bytes bytes, std::string_view name, std::size_t most_frames) {
  std::vector<GifFrame> frames = GifReader(bytes, name).read(std::max<std::size_t>(most_frames, 1));
  if (frames.empty()) {
    fail("{}: the picture is damaged or cut off", name);
  }
  return frames;
}

}  // namespace windlass::formats
