#include "tests/engine/render/canvas.h"

#include "engine/files/sandbox.h"
#include "engine/gpu/images.h"

namespace windlass::engine {
namespace {

/// Making a context takes longer than all the tests.
Platform& shared_gl_platform() {
  static auto* const platform = new HeadlessPlatform(HeadlessPlatform::Pixels::Required);
  return *platform;
}

}  // namespace

formats::GameData Canvas::sample_data() {
  formats::Image page = blank_image(8, 8);
  paste(page, {2, 2, {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255}}, 2, 2);
  formats::GameData data;
  data.textures.emplace_back().image = Blob(formats::encode_png(page));
  data.regions.push_back({2, 2, 2, 2, 1, 1, 2, 2, 4, 4, TextureId(0)});
  formats::Sprite& sprite = data.sprites.emplace_back();
  sprite.name = "spr_dots";
  sprite.width = sprite.height = 4;
  sprite.origin_x = sprite.origin_y = 1;
  sprite.frames = {RegionId(0)};
  data.backgrounds.push_back({"bg_dots", RegionId(0)});
  formats::Font& font = data.fonts.emplace_back();
  font.name = "fnt_dots";
  font.region = RegionId(0);
  font.glyphs = {
      {' ', 0, 0, 0, 2, 1, 0}, {'A', 0, 0, 2, 2, 3, 0}, {'V', 0, 0, 2, 2, 3, 0, {{'A', -1}}}};
  return data;
}

Canvas::Canvas(formats::GameData data, bool with_pixels)
    : game(std::make_shared<formats::GameData>(std::move(data)),
           with_pixels ? shared_gl_platform() : null_platform, {saves.path().string()}),
      painter(game.topic<Painter>()),
      display(game.topic<Display>()) {
  game.topic<Sandbox>().set_save_folder(saves.path().string());
}

vm::Value Canvas::operator()(std::string_view builtin, std::initializer_list<vm::Value> arguments) {
  const vm::BuiltinFunction* function = game.builtins().find_function(builtin);
  if (function == nullptr) {
    throw std::logic_error("no built-in " + std::string(builtin));
  }
  vm::Context context = game.global_context();
  return function->call(context, arguments);
}

vm::Value Canvas::begin(int width, int height) {
  vm::Value surface = (*this)("surface_create", {width, height});
  (*this)("surface_set_target", {surface});
  (*this)("draw_clear", {0});
  return surface;
}

std::uint32_t Canvas::pixel(int x, int y) {
  return static_cast<std::uint32_t>(number("draw_getpixel_ext", {x, y}));
}

std::string Canvas::picture() {
  const SurfaceId target = painter.pipeline().target.surface;
  const Point size = painter.size_of(target);
  const formats::Image image = read_pixels(painter, target, {0, 0, int(size.x), int(size.y)});
  std::string text;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      switch (static_cast<std::uint32_t>(pixel_at(image, x, y)) & white) {
        case 0: text += '.'; break;
        case red: text += 'R'; break;
        case green: text += 'G'; break;
        case blue: text += 'B'; break;
        case white: text += 'W'; break;
        default: text += '?';
      }
    }
    text += '|';
  }
  return text;
}

}  // namespace windlass::engine
