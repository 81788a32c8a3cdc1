#include <algorithm>
#include <utility>

#include "engine/draw/gif_recordings.h"
#include "engine/draw/painter.h"
#include "engine/draw/surfaces.h"
#include "engine/files/sandbox.h"
#include "engine/gpu/images.h"
#include "vm/core/builtins.h"
#include "vm/core/host.h"
#include "vm/gml/library/buffer.h"

namespace windlass::engine {
namespace {

constexpr std::int64_t most_gif_pixels = std::int64_t{1} << 29;

int open_gif(GifRecordings& gifs, int width, int height, std::optional<std::uint32_t> background) {
  const bool fits = std::min(width, height) > 0 && std::max(width, height) <= 8192;
  return fits ? gifs.open.add({width, height, background.value_or(0)}) : -1;
}

int add_gif_frame(GifRecordings& gifs, Painter& painter, int handle, SurfaceId surface, int delay,
                  std::optional<int> x, std::optional<int> y, std::optional<int> quality) {
  GifRecording* gif = gifs.open.find(handle);
  const Surface* source = painter.surfaces.find(surface);
  if (gif == nullptr || source == nullptr ||
      (std::ssize(gif->frames) + 1) * gif->width * gif->height > most_gif_pixels) {
    return -1;
  }
  formats::Image frame = blank_image(gif->width, gif->height);
  for (std::size_t i = 0; i < frame.pixels.size(); ++i) {
    frame.pixels[i] = static_cast<std::uint8_t>(gif->background >> (i % 4 * 8));
  }
  const PixelRect wanted{x.value_or(0), y.value_or(0), gif->width, gif->height};
  if (const PixelRect part = wanted.clipped(source->width, source->height); !part.empty()) {
    paste(frame, read_pixels(painter, surface, part), part.x - wanted.x, part.y - wanted.y);
  }
  gif->frames.push_back({formats::reduce_colours(frame, quality.value_or(2) > 0), delay});
  return 0;
}

/// Closes the recording. Empty if there is none.
std::vector<std::uint8_t> finish_gif(GifRecordings& gifs, int handle) {
  const GifRecording* gif = gifs.open.find(handle);
  if (gif == nullptr) {
    return {};
  }
  std::vector<std::uint8_t> file = formats::encode_gif(gif->width, gif->height, gif->frames);
  gifs.open.remove(handle);
  return file;
}

}  // namespace

void declare_gif_recording(vm::BuiltinTable& table) {
  table.add("gif_open", open_gif);
  table.add("gif_add_surface", add_gif_frame);
  table.add("gif_save", [](GifRecordings& gifs, Sandbox& sandbox, int gif, std::string_view name) {
    const std::vector<std::uint8_t> file = finish_gif(gifs, gif);
    return !file.empty() && sandbox.write(name, file) ? 0 : -1;
  });
  table.add("gif_save_buffer", [](GifRecordings& gifs, vm::Buffers& buffers, int gif) {
    const std::vector<std::uint8_t> file = finish_gif(gifs, gif);
    vm::Buffer buffer = vm::Buffer::holding(file);
    buffer.type = vm::Buffer::Type::Grow;
    return file.empty() ? -1 : buffers.add(std::move(buffer));
  });
}

}  // namespace windlass::engine
