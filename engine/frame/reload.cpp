#include "engine/frame/reload.h"

#include "engine/draw/pages.h"
#include "engine/draw/painter.h"
#include "engine/draw/shaders.h"
#include "engine/text/fonts.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {

void reload_graphics(vm::Host& host) {
  auto& painter = host.topic<Painter>();
  const formats::GameData& data = host.data();
  painter.sprites.rebase(data.sprites);
  painter.backgrounds.rebase(data.backgrounds);
  painter.regions.rebase(data.regions);
  painter.fonts.rebase(data.fonts);
  painter.pages.unload_all();
  painter.shaders.unload_all();
  painter.fonts.unload_all();
}

}  // namespace windlass::engine
