#include "engine/draw/painter.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/draw/pages.h"
#include "engine/draw/shaders.h"
#include "engine/draw/surfaces.h"
#include "engine/draw/texture_groups.h"
#include "engine/game.h"
#include "engine/subsystems.h"
#include "engine/system/platform.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

constexpr std::size_t max_batch_vertices = std::size_t{6} * 16384;

}  // namespace

Painter::Painter(vm::Host& game)
    : host(game),
      renderer(static_cast<Game&>(game).platform.renderer()),
      sprites(game.topic<Sprites>()),
      backgrounds(game.topic<Backgrounds>()),
      regions(game.topic<Regions>()),
      pages(game.topic<Pages>()),
      surfaces(game.topic<Surfaces>()),
      shaders(game.topic<Shaders>()),
      fonts(static_cast<Game&>(game).subsystems().fonts()),
      drawing_(renderer.draws()) {
  for (Sampler& sampler : pipeline_.gpu.samplers) {
    sampler.interpolate = (game.data().general.flags & formats::General::Interpolate) != 0;
    sampler.mip_filter = 1;
  }
  pen.colour = 0xFFFFFF;
  pipeline_.gpu.depth_write = game.behaviour.studio2_drawing;
  pipeline_.nudges_shapes = !game.behaviour.studio2_drawing;
}

void Painter::set_gpu(const GpuState& state) {
  if (pipeline_.gpu != state) {
    change().gpu = state;
  }
}

void Painter::set_blending(const Blending& blending) {
  if (pipeline_.gpu.blending != blending) {
    change().gpu.blending = blending;
  }
}

void Painter::set_shader(ShaderId shader) {
  if (pipeline_.shader != shader) {
    change().shader = shader;
  }
}

void Painter::set_depth(float depth) {
  // A flat view sees 16000 to either side, and what is deeper must still be drawn.
  constexpr float limit = 15990;
  const bool flat = !mode_3d && pipeline_.target.projection[15] != 0;
  depth_ = flat ? std::clamp(depth, -limit, limit) : depth;
}

void Painter::clear(Rgba colour) { clear(colour, 1.0F, 0); }

void Painter::clear(std::optional<Rgba> colour, std::optional<float> depth,
                    std::optional<int> stencil) {
  if (!drawing_) {
    return;
  }
  flush();
  const DrawTarget& target = pipeline_.target;
  GpuTexture* canvas = target.surface ? surfaces.canvas(target.surface) : &renderer.screen();
  if (canvas == nullptr) {
    return;
  }
  const PixelRect area = to_pixels(target.port).clipped(canvas->width, canvas->height);
  GpuTexture* deep = depth_canvas();
  renderer.clear(*canvas, area, colour, deep == canvas ? depth : std::nullopt,
                 deep == canvas ? stencil : std::nullopt);
  if (deep != nullptr && deep != canvas) {
    renderer.clear(*deep, area.clipped(deep->width, deep->height), std::nullopt, depth, stencil);
  }
  for (const SurfaceId surface : target.more_surfaces) {
    if (GpuTexture* more = surface ? surfaces.canvas(surface) : nullptr) {
      renderer.clear(*more, area.clipped(more->width, more->height), colour, {}, {});
    }
  }
  if (colour && target.surface == SurfaceId(0) &&
      area == PixelRect{0, 0, canvas->width, canvas->height}) {
    surfaces.find(target.surface)->redrawn = true;
  }
}

Vertex* Painter::extend_batch(Topology topology, Texture texture, std::size_t count) {
  if (topology != batch_topology_ || texture != batch_texture_ ||
      batch_size_ + count > max_batch_vertices) {
    flush();
    batch_topology_ = topology;
    batch_texture_ = texture;
  }
  batch_size_ += count;
  if (batch_size_ > batch_.size()) {
    batch_.resize(batch_size_ * 2);
  }
  return batch_.data() + batch_size_ - count;
}

void Painter::quad(Texture texture, const std::array<Point, 4>& points, Box uv,
                   const Corners& corners) {
  if (!drawing_) {
    return;
  }
  Vertex* out = extend_batch(Topology::Triangles, texture, 6);
  out[0] = out[5] = {points[0].x, points[0].y, depth_, corners.colours[0], uv.left, uv.top};
  out[1] = {points[1].x, points[1].y, depth_, corners.colours[1], uv.right, uv.top};
  out[2] = out[3] = {points[2].x, points[2].y, depth_, corners.colours[2], uv.right, uv.bottom};
  out[4] = {points[3].x, points[3].y, depth_, corners.colours[3], uv.left, uv.bottom};
  for (std::size_t i = 0; corner_ids && i < 6; ++i) {
    // The corner's number goes into the lowest bits of red and blue.
    const std::uint32_t corner = std::array{0, 1, 2, 2, 3, 0}[i];
    out[i].colour = Rgba((static_cast<std::uint32_t>(out[i].colour) & ~0x010001U) | (corner & 1) |
                         (corner >> 1) << 16);
  }
}

// Strips and fans become lists, so that one can follow another in a batch.
void Painter::primitive(Topology topology, Texture texture, std::span<const Vertex> vertices) {
  if (!drawing_) {
    return;
  }
  const auto add = [&](Topology list, std::initializer_list<std::size_t> indexes) {
    Vertex* out = extend_batch(list, texture, indexes.size());
    for (const std::size_t index : indexes) {
      *out++ = vertices[index];
    }
  };
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (topology == Topology::Points) {
      add(Topology::Points, {i});
    } else if ((topology == Topology::Lines && i % 2 == 1) ||
               (topology == Topology::LineStrip && i >= 1)) {
      add(Topology::Lines, {i - 1, i});
    } else if ((topology == Topology::Triangles && i % 3 == 2) ||
               (topology == Topology::Strip && i >= 2 && i % 2 == 0)) {
      add(Topology::Triangles, {i - 2, i - 1, i});
    } else if (topology == Topology::Strip && i >= 2) {
      add(Topology::Triangles, {i - 1, i - 2, i});
    } else if (topology == Topology::Fan && i >= 2) {
      add(Topology::Triangles, {0, i - 1, i});
    }
  }
}

void Painter::submit(Topology topology, Texture texture, const VertexLayout& layout,
                     Bytes vertices) {
  if (drawing_ && topology >= Topology::Points && topology <= Topology::Fan) {
    flush();
    draw(topology, texture, layout, vertices);
  }
}

void Painter::draw_batch() {
  const std::size_t size = std::exchange(batch_size_, 0) * sizeof(Vertex);
  draw(batch_topology_, batch_texture_, VertexLayout::standard(),
       {reinterpret_cast<const std::uint8_t*>(batch_.data()), size});
}

GpuTexture* Painter::resolve(Texture texture) {
  switch (texture.kind) {
    case Texture::Kind::Page:
      return pages.texture(host.topic<TextureGroups>().page_to_draw(TextureId(texture.index)));
    case Texture::Kind::Depth:
    case Texture::Kind::Surface: return surfaces.texture(SurfaceId(texture.index));
    case Texture::Kind::Font:
      return static_cast<Game&>(host).subsystems().font_texture(FontId(texture.index));
    default: return nullptr;
  }
}

void Painter::use_texture(DrawCall& call, std::size_t stage, Texture texture) {
  constexpr float for_all = 1;
  constexpr float where_marked = 2;
  call.textures[stage] = resolve(texture);
  call.samples_depth[stage] =
      texture.kind == Texture::Kind::Depth && call.textures[stage] != nullptr;
  if (texture.kind == Texture::Kind::Page) {
    const std::vector<formats::TexturePage>& all = host.data().textures;
    const bool marked = TextureId(texture.index).within(all) && all[texture.index].mip_levels != 0;
    const float setting = pipeline_.gpu.samplers[stage].mip_enable;
    call.mipmapped[stage] = setting == for_all || (setting == where_marked && marked);
  }
}

GpuTexture* Painter::depth_canvas() {
  const bool on_window = !pipeline_.target.surface && !pipeline_.target.depth_from;
  return on_window ? &renderer.screen() : surfaces.texture(depth_surface());
}

void Painter::draw(Topology topology, Texture texture, const VertexLayout& layout, Bytes vertices) {
  const DrawTarget& target = pipeline_.target;
  GpuTexture* canvas = target.surface ? surfaces.canvas(target.surface) : &renderer.screen();
  if (canvas == nullptr) {
    return;
  }
  DrawCall call{pipeline_, *canvas,       shaders.program(pipeline_.shader), {}, topology, layout,
                vertices,  depth_canvas()};
  use_texture(call, 0, texture);
  if (call.textures[0] == nullptr && texture.kind != Texture::Kind::None) {
    return;
  }
  for (std::size_t stage = 1; stage < Sampler::count && call.program != nullptr; ++stage) {
    use_texture(call, stage, pipeline_.stages[stage]);
  }
  for (std::size_t i = 0; i < call.more_targets.size() && call.program != nullptr; ++i) {
    call.more_targets[i] = surfaces.canvas(target.more_surfaces[i]);
  }
  renderer.draw(call);
}

void Painter::transfer(vm::Archive& archive) {
  if (archive.loading()) {
    batch_size_ = 0;
  }
  archive(pen, window_size, draw_events, mode_3d, perspective, pipeline_, pushed_, depth_);
  if (archive.version() >= 2) {
    archive(corner_ids);
  }
}

}  // namespace windlass::engine
