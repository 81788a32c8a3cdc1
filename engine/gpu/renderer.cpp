#include "engine/gpu/renderer.h"

#include <algorithm>

#include "engine/gpu/images.h"

namespace windlass::engine {
namespace {

class NullTexture : public GpuTexture {
 public:
  using GpuTexture::GpuTexture;

  formats::Image read(PixelRect area) override { return blank_image(area.width, area.height); }
  void write(const formats::Image& /*image*/) override {}
  void write_rows(const formats::Image& /*rows*/, int /*top*/) override {}
  void copy(GpuTexture& /*source*/, PixelRect /*area*/, int /*x*/, int /*y*/) override {}
};

class NullRenderer : public Renderer {
 public:
  bool draws() const override { return false; }
  std::unique_ptr<GpuTexture> make_texture(int width, int height) override {
    return std::make_unique<NullTexture>(width, height);
  }
  std::unique_ptr<GpuProgram> make_program(const std::string& /*vertex*/,
                                           const std::string& /*fragment*/) override {
    return nullptr;
  }
  void draw(const DrawCall& /*call*/) override {}
  void clear(GpuTexture& /*target*/, PixelRect /*area*/, std::optional<Rgba> /*colour*/,
             std::optional<float> /*depth*/, std::optional<int> /*stencil*/) override {}
};

}  // namespace

std::vector<std::uint8_t> GpuTexture::read_bytes(PixelRect area) {
  std::vector<std::uint8_t> pixels = read(area).pixels;
  pixels.resize(layout_of(format).bytes * area.width * area.height);
  return pixels;
}

void GpuTexture::write_bytes(Bytes pixels) {
  if (format == PixelFormat::Rgba8) {
    write({width, height, {pixels.begin(), pixels.end()}});
  }
}

void GpuTexture::write_rows(const formats::Image& rows, int top) {
  formats::Image whole = read({0, 0, width, height});
  paste(whole, rows, 0, top);
  write(whole);
}

const VertexLayout& VertexLayout::standard() {
  static const VertexLayout layout{{{Type::Float3, Usage::Position},
                                    {Type::Colour, Usage::Colour},
                                    {Type::Float2, Usage::TextureCoordinate}}};
  return layout;
}

std::size_t VertexLayout::stride() const {
  std::size_t size = 0;
  for (const Element& element : elements) {
    size += element.size();
  }
  return size;
}

bool VertexLayout::has(Usage usage) const {
  return std::ranges::find(elements, usage, &Element::usage) != elements.end();
}

std::unique_ptr<GpuTexture> Renderer::make_surface(int width, int height, PixelFormat format) {
  std::unique_ptr<GpuTexture> texture = make_texture(width, height);
  texture->format = format;
  return texture;
}

GpuTexture& Renderer::screen() {
  if (!screen_) {
    resize_screen(1, 1);
  }
  return *screen_;
}

void Renderer::resize_screen(int width, int height) {
  if (!screen_ || screen_->width != width || screen_->height != height) {
    screen_ = make_texture(width, height);
  }
}

formats::Image Renderer::screenshot() {
  GpuTexture& texture = screen();
  formats::Image image = texture.read({0, 0, texture.width, texture.height});
  make_opaque(image);
  return image;
}

std::unique_ptr<Renderer> make_null_renderer() { return std::make_unique<NullRenderer>(); }

}  // namespace windlass::engine
