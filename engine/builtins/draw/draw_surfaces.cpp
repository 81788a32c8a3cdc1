#include <algorithm>

#include "engine/draw/display.h"
#include "engine/draw/sprite_editing.h"
#include "engine/draw/surfaces.h"
#include "engine/draw/texture_handle.h"
#include "engine/gpu/images.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/buffer.h"

namespace windlass::engine {
namespace {

/// GML's `surface_rgba8unorm`, the only format there is.
constexpr int rgba8_format = 6;

/// Games keep `undefined` or `noone` in a variable until they have made the surface.
bool is_surface(Surfaces& surfaces, const vm::Value& id) {
  return id.is_number() && surfaces.find(SurfaceId(id.to_int32())) != nullptr;
}

PixelRect whole_of(const Painter& painter, SurfaceId id) {
  const Point size = painter.size_of(id);
  return {0, 0, int(size.x), int(size.y)};
}

SurfaceId create_surface(Painter& painter, int width, int height, std::optional<int> format) {
  if (format.value_or(rgba8_format) != rgba8_format) {
    painter.host.warn_once("surfaces have 8 bits a channel, whatever format the game asks for");
  }
  return painter.surfaces.add(std::max(width, 1), std::max(height, 1));
}

void resize_surface(Painter& painter, Display& display, SurfaceId id, int width, int height) {
  check_picture_size(std::max(width, 1), std::max(height, 1));
  if (width < 1 || height < 1) {
    return;
  }
  if (id == Display::application_surface) {
    display.resize_application_surface({width, height});
  } else if (painter.surfaces.find(id) != nullptr) {
    painter.flush();
    painter.surfaces.reset(id, width, height);
  }
}

void free_surface(Painter& painter, const vm::Value& id) {
  if (is_surface(painter.surfaces, id) &&
      SurfaceId(id.to_int32()) != Display::application_surface) {
    painter.flush();
    painter.surfaces.remove(SurfaceId(id.to_int32()));
  }
}

void copy_surface(Painter& painter, SurfaceId to, int x, int y, SurfaceId from, PixelRect part) {
  painter.flush();
  GpuTexture* source = painter.surfaces.texture(from);
  GpuTexture* target = painter.surfaces.canvas(to);
  if (source == nullptr || target == nullptr) {
    return;
  }
  const PixelRect read = part.clipped(source->width, source->height);
  const PixelRect moved =
      to_pixels({float(x) + float(read.x) - float(part.x), float(y) + float(read.y) - float(part.y),
                 float(read.width), float(read.height)});
  const PixelRect written = moved.clipped(target->width, target->height);
  if (!written.empty()) {
    target->copy(
        *source,
        {read.x + written.x - moved.x, read.y + written.y - moved.y, written.width, written.height},
        written.x, written.y);
  }
}

std::uint32_t read_pixel(Painter& painter, SurfaceId id, int x, int y) {
  return static_cast<std::uint32_t>(pixel_at(read_pixels(painter, id, {x, y, 1, 1}), 0, 0));
}

void save_surface(Painter& painter, SurfaceId id, std::string_view file, PixelRect area) {
  if (painter.surfaces.find(id) != nullptr) {
    save_picture(painter.host, file, read_pixels(painter, id, area));
  }
}

void save_screen(Painter& painter, std::string_view file, PixelRect area) {
  formats::Image image = read_pixels(painter, {}, area);
  make_opaque(image);
  save_picture(painter.host, file, image);
}

/// Before GameMaker 2.3.1 these functions took a mode, an offset and a modulo, and Direct3D gave
/// blue first.
struct SurfaceBytes {
  explicit SurfaceBytes(vm::Arguments rest) : blue_first(rest.size() > 1) {
    offset = rest.empty() ? 0 : std::max(0, rest[blue_first ? 1 : 0].to_int32());
  }

  void reorder(formats::Image& image) const {
    for (std::size_t i = 0; i < image.pixels.size() && blue_first; i += 4) {
      std::swap(image.pixels[i], image.pixels[i + 2]);
    }
  }

  bool blue_first;
  int offset = 0;
};

void surface_to_buffer(Painter& painter, vm::Buffers& buffers, int buffer, SurfaceId id,
                       vm::Arguments rest) {
  if (painter.surfaces.find(id) != nullptr) {
    const SurfaceBytes layout(rest);
    formats::Image image = read_pixels(painter, id, whole_of(painter, id));
    layout.reorder(image);
    buffers.at(buffer).store(layout.offset, image.pixels);
  }
}

void buffer_to_surface(Painter& painter, vm::Buffers& buffers, int buffer, SurfaceId id,
                       vm::Arguments rest) {
  const SurfaceBytes layout(rest);
  const PixelRect area = whole_of(painter, id);
  const std::int64_t size = std::int64_t{4} * area.width * area.height;
  const Bytes bytes = buffers.at(buffer).range(layout.offset, size);
  if (painter.surfaces.find(id) != nullptr && std::ssize(bytes) == size) {
    formats::Image image{area.width, area.height, {bytes.begin(), bytes.end()}};
    layout.reorder(image);
    painter.flush();
    painter.surfaces.canvas(id)->write(image);
  }
}

void declare_surface_pixels(vm::BuiltinTable& table) {
  table.add("surface_getpixel", [](Painter& painter, SurfaceId id, int x, int y) {
    return id ? read_pixel(painter, id, x, y) & 0xFFFFFF : 0;
  });
  table.add("surface_getpixel_ext", [](Painter& painter, SurfaceId id, int x, int y) {
    return id ? read_pixel(painter, id, x, y) : 0;
  });
  table.add("draw_getpixel", [](Painter& painter, int x, int y) {
    return read_pixel(painter, painter.pipeline().target.surface, x, y) & 0xFFFFFF;
  });
  table.add("draw_getpixel_ext", [](Painter& painter, int x, int y) {
    return read_pixel(painter, painter.pipeline().target.surface, x, y);
  });
  table.add("surface_copy", [](Painter& painter, SurfaceId to, int x, int y, SurfaceId from) {
    copy_surface(painter, to, x, y, from, whole_of(painter, from));
  });
  table.add("surface_copy_part", [](Painter& painter, SurfaceId to, int x, int y, SurfaceId from,
                                    int left, int top, int width, int height) {
    copy_surface(painter, to, x, y, from, {left, top, width, height});
  });
  table.add("surface_save", [](Painter& painter, SurfaceId id, std::string_view file) {
    save_surface(painter, id, file, whole_of(painter, id));
  });
  table.add("surface_save_part", [](Painter& painter, SurfaceId id, std::string_view file, int x,
                                    int y, int width, int height) {
    save_surface(painter, id, file, {x, y, width, height});
  });
  table.add("screen_save", [](Painter& painter, std::string_view file) {
    save_screen(painter, file, whole_of(painter, {}));
  });
  table.add("screen_save_part",
            [](Painter& painter, std::string_view file, int x, int y, int width, int height) {
              save_screen(painter, file, {x, y, width, height});
            });
  table.add_alias("action_snapshot", "screen_save");
  table.add("buffer_get_surface", surface_to_buffer);
  table.add("buffer_set_surface", buffer_to_surface);
}

}  // namespace

void declare_draw_surfaces(vm::BuiltinTable& table) {
  table.add("surface_create", create_surface);
  table.add("surface_resize", resize_surface);
  table.add("surface_free", free_surface);
  table.add("surface_exists",
            [](Surfaces& surfaces, const vm::Value& id) { return is_surface(surfaces, id); });
  table.add("surface_get_width", [](Surfaces& surfaces, SurfaceId id) {
    return surfaces.find(id) != nullptr ? surfaces.find(id)->width : -1;
  });
  table.add("surface_get_height", [](Surfaces& surfaces, SurfaceId id) {
    return surfaces.find(id) != nullptr ? surfaces.find(id)->height : -1;
  });
  table.add("surface_get_texture", [](Surfaces& surfaces, SurfaceId id) {
    return (surfaces.find(id) != nullptr ? TextureHandle::of(id) : TextureHandle{}).value();
  });
  table.add("surface_get_format", [](Surfaces& surfaces, SurfaceId id) {
    return surfaces.find(id) != nullptr ? rgba8_format : -1;
  });
  table.add("surface_format_is_supported", [](int format) { return format == rgba8_format; });
  table.add("surface_depth_disable",
            [](Surfaces& surfaces, bool disable) { surfaces.without_depth = disable; });
  table.add("surface_get_depth_disable", [](Surfaces& surfaces) { return surfaces.without_depth; });
  table.add("surface_has_depth", [](Surfaces& surfaces, SurfaceId id) {
    return surfaces.find(id) != nullptr && surfaces.find(id)->has_depth;
  });

  table.add("surface_set_target",
            [](Painter& painter, SurfaceId id) { return painter.push_target(id); });
  table.add("surface_reset_target", [](Painter& painter) { return painter.pop_target(); });
  table.add("surface_get_target",
            [](Painter& painter) { return painter.pipeline().target.surface; });
  table.add("surface_set_target_ext", [](Painter& painter, int slot, SurfaceId id) {
    if (slot != 0) {
      painter.host.warn_once("only one surface can be drawn on at a time");
    }
    return slot == 0 && painter.push_target(id);
  });
  table.add("surface_get_target_ext", [](Painter& painter, int slot) {
    return slot == 0 ? painter.pipeline().target.surface : SurfaceId();
  });
  declare_surface_pixels(table);
}

}  // namespace windlass::engine
