#include "tests/support/test_game.h"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "engine/frame/builtins.h"
#include "engine/platform/headless_platform.h"
#include "formats/base/text.h"
#include "formats/datawin/editing.h"
#include "tools/compiler/compiler.h"

namespace windlass::testing {
namespace {

constexpr int sprite_side = 32;

struct Section {
  std::vector<std::string> heading;
  std::string text;
};

std::vector<Section> sections_of(std::string_view script) {
  std::vector<Section> sections;
  for (const std::string_view line : split_lines(script)) {
    if (trim(line).starts_with("== ")) {
      std::istringstream words{std::string(trim(line).substr(3))};
      sections.push_back({{std::istream_iterator<std::string>(words), {}}, ""});
    } else if (!sections.empty()) {
      sections.back().text += std::string(line) + '\n';
    }
  }
  return sections;
}

void add_objects(formats::GameData& game) {
  for (const std::string name : {"wall", "player", "roomblock", "next", "first"}) {
    const int height = name == "roomblock" ? 24 : sprite_side;
    game.objects.push_back({.name = "obj_" + name,
                            .sprite = SpriteId::at(game.sprites.size()),
                            .solid = name == "roomblock"});
    game.sprites.push_back({.name = "spr_" + name,
                            .width = sprite_side,
                            .height = height,
                            .origin_x = 16,
                            .origin_y = 16,
                            .box = {0, 0, sprite_side - 1, height - 1},
                            .frames = {RegionId()}});
  }
}

void add_room(formats::GameData& game, int walls, int player_place, int player_x, ObjectId exit) {
  formats::Room room{.name = "rm_" + std::to_string(game.rooms.size() + 1), .speed = 60};
  room.views.resize(8);
  room.backgrounds.resize(8);
  const auto place = [&](int x, int y, ObjectId object) {
    room.instances.push_back({x, y, object, ++game.general.last_instance_id});
  };
  for (int wall = 0; wall < walls; ++wall) {
    if (wall == player_place) {
      place(player_x, 320, ObjectId(1));
    }
    place(wall % 20 * sprite_side, 384 + wall / 20 * sprite_side, ObjectId(0));
  }
  place(640, 352, exit);
  game.general.room_order.push_back(RoomId::at(game.rooms.size()));
  game.rooms.push_back(std::move(room));
}

void set_mask(formats::Sprite& sprite, const std::string& picture) {
  std::istringstream words(picture);
  const std::vector<std::string> rows{std::istream_iterator<std::string>(words), {}};
  std::vector<std::uint8_t> bits;
  for (int y = 0; y < sprite_side; ++y) {
    for (int x = 0; x < 8; x += 2) {
      const std::string& row = rows.at(y / 4);
      bits.push_back((row.at(x) == '#' ? 0xF0 : 0) | (row.at(x + 1) == '#' ? 0x0F : 0));
    }
  }
  sprite.shape = formats::MaskShape::Precise;
  sprite.mask_area = sprite.box;
  sprite.masks = {Blob(std::move(bits))};
}

}  // namespace

formats::GameData stage_game(std::string_view script, formats::Release release) {
  formats::GameData game = formats::new_game("stage");
  game.version.release = release;
  game.version.bytecode = game.version.is_modern_gml() ? 17 : 16;
  game.general.frames_per_second = 60;
  add_objects(game);
  add_room(game, 70, 17, 64, ObjectId(3));
  add_room(game, 75, 35, 32, ObjectId(4));
  // As in the game that the probes were recorded on.
  ++game.general.last_instance_id;

  std::vector<tools::GmlSource> sources;
  const std::string shared = read_text_file(source_path("tests/support/scripts.gml").string());
  for (const Section& section : sections_of(shared + std::string(script))) {
    const std::vector<std::string>& words = section.heading;
    if (words.at(0) == "parent") {
      game.objects.at(formats::NameIndex().find(game.objects, words.at(1))).parent =
          ObjectId(formats::NameIndex().find(game.objects, words.at(2)));
    } else if (words[0] == "mask") {
      set_mask(game.sprites.at(formats::NameIndex().find(game.sprites, words.at(1))), section.text);
    } else if (words[0] != "expect") {
      const char* of_script = game.version.is_modern_gml() ? "gml_GlobalScript_" : "gml_Script_";
      const std::string entry =
          (words[0].starts_with("obj_") ? "gml_Object_" : of_script) + words[0];
      std::erase_if(sources, [&](const tools::GmlSource& each) { return each.entry == entry; });
      const bool wrap = game.version.is_modern_gml() && !words[0].starts_with("obj_") &&
                        section.text.find("function") == std::string::npos;
      sources.push_back(
          {entry, "",
           wrap ? "function " + words[0] + "() {\n" + section.text + "}" : section.text});
    }
  }
  tools::compile_gml(game, sources, engine::all_builtins());
  return game;
}

std::string section_of(std::string_view script, std::string_view heading) {
  for (const Section& section : sections_of(script)) {
    if (section.heading.at(0) == heading) {
      return section.text;
    }
  }
  return "";
}

class TestGame::Recorder : public engine::HeadlessPlatform {
 public:
  void print(std::string_view line) override { output += std::string(line) + '\n'; }
  void warn(std::string_view line) override { print("warning: " + std::string(line)); }

  std::string output;
};

TestGame::TestGame(std::string_view script, formats::Release release)
    : TestGame(stage_game(script, release)) {}

TestGame::TestGame(formats::GameData data)
    : platform_(std::make_unique<Recorder>()),
      game_(std::make_unique<engine::Game>(
          std::make_shared<const formats::GameData>(std::move(data)), *platform_,
          engine::GameOptions{.save_folder = saves_.path().string(), .strict = true})) {
  game_->start();
}

TestGame::~TestGame() = default;

void TestGame::run(int frames, const engine::InputChanges& input) {
  for (int frame = 0; frame < frames && !game_->ended(); ++frame) {
    game_->step(frame == 0 ? input : engine::InputChanges());
  }
}

std::string TestGame::take_output() { return std::exchange(platform_->output, {}); }

}  // namespace windlass::testing
