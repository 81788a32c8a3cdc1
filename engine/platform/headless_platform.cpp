#include "engine/platform/headless_platform.h"

#include <algorithm>

#include "engine/gpu/deferred_renderer.h"
#include "engine/platform/sdl_context.h"
#include "formats/base/error.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {

HeadlessPlatform::HeadlessPlatform(Pixels pixels) : renderer_(make_null_renderer()) {
  if (pixels == Pixels::None) {
    return;
  }
  try {
    renderer_ = GlRenderer::make(std::make_unique<SdlContext>(SdlContext::Kind::Offscreen));
    if (pixels == Pixels::Wanted) {
      renderer_ = make_deferred_renderer(std::move(renderer_));
    }
  } catch (const Error& error) {
    if (pixels == Pixels::Required) {
      throw;
    }
    Platform::warn(fmt::format("{}. The pixels that the game reads will be blank.", error.what()));
  }
}

HeadlessPlatform::~HeadlessPlatform() = default;

HeadlessPlatform::Pixels HeadlessPlatform::pixels_for(const formats::GameData& game) {
  static constexpr std::string_view readers[] = {"draw_getpixel",
                                                 "surface_getpixel",
                                                 "surface_save",
                                                 "screen_save",
                                                 "sprite_create_from_surface",
                                                 "sprite_add_from_surface",
                                                 "buffer_get_surface",
                                                 "gif_add_surface",
                                                 "action_snapshot",
                                                 "background_create_from_surface"};
  for (const formats::Function& function : game.functions) {
    const auto names_it = [&](std::string_view name) { return function.name.starts_with(name); };
    if (std::ranges::any_of(readers, names_it)) {
      return Pixels::Wanted;
    }
  }
  return Pixels::None;
}

}  // namespace windlass::engine
