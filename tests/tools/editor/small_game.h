#pragma once

#include <string>

#include "engine/frame/builtins.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "formats/image/image.h"
#include "tests/support/paths.h"
#include "tools/mod/apply.h"

namespace windlass::testing {

inline std::string plain_png(int width, int height, std::uint8_t shade) {
  formats::Image image{width, height,
                       std::vector<std::uint8_t>(std::size_t(4) * width * height, 255)};
  for (std::size_t i = 0; i < image.pixels.size(); i += 4) {
    image.pixels[i] = shade;
  }
  return std::string(as_text(formats::encode_png(image)));
}

/// Writes game/data.win and gives its path. A 32 by 32 obj_hero stands in the middle of rm_start.
inline std::string write_small_game(const ScratchFolder& folder) {
  folder.write("source/sprites/spr_hero.png", plain_png(32, 32, 0));
  folder.write("source/backgrounds/bg_tiles.png", plain_png(32, 16, 128));
  folder.write("source/objects/obj_hero.json", R"({"sprite": "spr_hero"})");
  folder.write("source/code/gml_Object_obj_hero_Create_0.gml", "hit_points = twice(5);\n");
  folder.write("source/code/gml_Script_twice.gml", "return argument0 * 2;\n");
  folder.write("source/rooms/rm_start.json", R"({"width": 320, "height": 240, "colour": "#102030",
      "instances": [{"object": "obj_hero", "x": 144, "y": 104}],
      "tiles": [{"background": "bg_tiles", "x": 0, "y": 0, "width": 16, "height": 16, "depth": 10}]})");
  tools::AppliedMods applied;
  std::string path = (folder / "game/data.win").string();
  write_file(path, formats::write_game(tools::build_game((folder / "source").string(),
                                                         engine::all_builtins(), applied)));
  return path;
}

/// That game with the folder `mod` applied.
inline formats::GameData modded_game(const ScratchFolder& folder) {
  formats::GameData game = formats::open_game((folder / "game/data.win").string());
  const std::string mod = (folder / "mod").string();
  tools::apply_mods(game, {&mod, 1}, engine::all_builtins());
  return game;
}

}  // namespace windlass::testing
