#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "formats/base/error.h"
#include "formats/image/gif.h"

namespace windlass::formats {
namespace {

using GifBytes = std::vector<std::uint8_t>;

int append_gif_bytes(GifFileType* gif, const GifByteType* bytes, int size) {
  GifBytes& file = *static_cast<GifBytes*>(gif->UserData);
  file.insert(file.end(), bytes, bytes + size);
  return size;
}

bool write_gif_header(GifFileType* gif, int width, int height) {
  std::array<GifColorType, 256> colours{};
  for (int i = 0; i < 256; ++i) {
    colours[i] = {static_cast<GifByteType>((i >> 5) * 255 / 7),
                  static_cast<GifByteType>((i >> 2 & 7) * 255 / 7),
                  static_cast<GifByteType>((i & 3) * 85)};
  }
  const ColorMapObject palette{256, 8, false, colours.data()};
  constexpr std::array<std::uint8_t, 3> loop_for_ever{1, 0, 0};
  EGifSetGifVersion(gif, true);
  return EGifPutScreenDesc(gif, width, height, 8, 0, &palette) == GIF_OK &&
         EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
         EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") == GIF_OK &&
         EGifPutExtensionBlock(gif, 3, loop_for_ever.data()) == GIF_OK &&
         EGifPutExtensionTrailer(gif) == GIF_OK;
}

bool write_gif_frame(GifFileType* gif, const PaletteFrame& frame) {
  const GraphicsControlBlock control{DISPOSE_DO_NOT, false, std::clamp(frame.delay, 0, UINT16_MAX),
                                     NO_TRANSPARENT_COLOR};
  std::array<GifByteType, 4> block{};
  EGifGCBToExtension(&control, block.data());
  // giflib writes to the pixels that it is given.
  GifBytes pixels(frame.colours.bytes().begin(), frame.colours.bytes().end());
  return EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, block.data()) == GIF_OK &&
         EGifPutImageDesc(gif, 0, 0, gif->SWidth, gif->SHeight, false, nullptr) == GIF_OK &&
         EGifPutLine(gif, pixels.data(), static_cast<int>(pixels.size())) == GIF_OK;
}

}  // namespace

Blob reduce_colours(const Image& image, bool dither) {
  constexpr std::array bayer{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  GifBytes colours(image.pixels.size() / 4);
  const auto width = static_cast<std::size_t>(image.width);
  for (std::size_t i = 0; i < colours.size(); ++i) {
    const int rounding = dither ? bayer[i / width % 4 * 4 + i % width % 4] * 16 + 8 : 127;
    const auto level = [&](std::size_t channel, int highest) {
      return (image.pixels[4 * i + channel] * highest + rounding) / 255;
    };
    colours[i] = static_cast<std::uint8_t>(level(0, 7) << 5 | level(1, 7) << 2 | level(2, 3));
  }
  return Blob(std::move(colours));
}

std::vector<std::uint8_t> encode_gif(int width, int height, std::span<const PaletteFrame> frames) {
  GifBytes file;
  const auto close = [](GifFileType* gif) { EGifCloseFile(gif, nullptr); };
  std::unique_ptr<GifFileType, decltype(close)> gif(EGifOpen(&file, append_gif_bytes, nullptr));
  const auto write = [&](const PaletteFrame& frame) { return write_gif_frame(gif.get(), frame); };
  if (!gif || !write_gif_header(gif.get(), width, height) || !std::ranges::all_of(frames, write)) {
    fail("cannot encode a GIF of {} by {} pixels", width, height);
  }
  gif.reset();
  return file;
}

}  // namespace windlass::formats
