// Writes a game with an asset of every kind in each layout, and reads it back.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "formats/datawin/editing.h"
#include "formats/datawin/layout.h"
#include "formats/datawin/new_game.h"
#include "formats/datawin/source_file.h"
#include "formats/datawin/writer.h"
#include "formats/image/image.h"
#include "tests/support/errors.h"
#include "tools/asm/assembler.h"

using namespace windlass;
using namespace windlass::formats;

namespace {

Blob blob_of(std::vector<std::uint8_t> bytes) { return Blob(std::move(bytes)); }

/// Sets every field that the version stores, and no other, so that all of it must come back.
class FullGame {
 public:
  explicit FullGame(const Version& version) : game(new_game("full", version)), version_(version) {
    add_pictures();
    add_sprite();
    add_tile_set();
    add_font();
    add_sound();
    add_shader();
    add_extension();
    add_code_and_object();
    add_modern_assets();
    add_room();
    game.paths.push_back({.name = "pth", .smooth = true, .points = {{1, 2, 3}, {4, 5, 6}}});
    game.general.timestamp = 1700000000;
  }

  GameData game;

 private:
  template <typename Value>
  Value since(const Release& release, Value value, Value otherwise = {}) const {
    return version_.release >= release ? value : otherwise;
  }

  void add_pictures() {
    for (int i = 0; i < 2; ++i) {
      TexturePage page{Blob(encode_png({1, 1, {1, 2, 3, 255}})), "", 1};
      page.width = page.height = since({2022, 9}, 1);
      page.index_in_group = since({2022, 9}, i);
      game.textures.push_back(page);
      game.regions.push_back({0, 0, 1, 1, 2, 3, 1, 1, 16, 8, TextureId(i)});
    }
    game.embedded_images.push_back({"pt_shape_pixel.png", RegionId(1)});
    for (TextureGroup& group : game.texture_groups) {
      group.pages = {TextureId(0), TextureId(1)};
      group.sprites = {SpriteId(0)};
      group.fonts = {FontId(0)};
      group.tile_sets = {BackgroundId(0)};
    }
  }

  void add_sprite() {
    Sprite sprite = new_sprite(version_, "spr");
    sprite.width = 16;
    sprite.height = 8;
    sprite.box = {2, 3, 5, 4};
    sprite.shape = MaskShape::Precise;
    sprite.frames = {RegionId(0), RegionId(1)};
    sprite.mask_area = since({2024, 6}, sprite.box, PixelBox{0, 0, 15, 7});
    sprite.masks = {blob_of(std::vector<std::uint8_t>(since({2024, 6}, 2, 16), 0xC0))};
    sprite.speed = 12;
    if (version_.at_least(2, 3, 2)) {
      sprite.nine_slice = NineSlice{1, 2, 3, 4, true, {NineSlice::Fill::Mirror}};
    }
    game.sprites.push_back(sprite);
  }

  void add_tile_set() {
    TileSet tiles{8, 8, 2, 2, 2, 2, 2, 66666, {0, 0, 1, 0}};
    tiles.gap_x = tiles.gap_y = since({2024, 14, 1}, 1);
    game.backgrounds.push_back({"til", RegionId(0), tiles});
  }

  void add_font() {
    Font font{"fnt", "Sans", 9, true, false, 'A', 'B', RegionId(1)};
    font.glyphs = {{'A', 1, 2, 3, 4, 5, -1, {{'B', -2}}}, {'B', 5, 2, 3, 4, 5, 0}};
    font.ascender_offset = since({2, 2, 1}, 2);
    font.ascender = since({2022, 2}, 11);
    font.sdf_spread = version_.mainline_at_least(2023, 2) ? 8 : 0;
    font.line_height = since({2023, 6}, 14);
    font.size_is_float = version_.is_modern_gml();
    game.fonts.push_back(font);
  }

  void add_sound() {
    Sound sound{"snd", Sound::NewAudioSystem | Sound::Embedded, ".wav", "snd.wav", 0.5F};
    sound.audio = AudioId(0);
    sound.seconds = since({2024, 6}, 1.5F);
    game.sounds.push_back(sound);
    game.audio.push_back(blob_of({1, 2, 3}));
    game.audio_groups.push_back({"music", "audiogroup1.dat"});
  }

  void add_shader() {
    Shader shader{"shd", Shader::Language::GlslEs, "a", "b", "c", "d", {"in_Position"}, "e", "f"};
    shader.programs[0] = blob_of({1, 2, 3, 4, 5, 6, 7, 8});
    shader.programs[2] = blob_of({9, 10, 11});
    game.shaders.push_back(shader);
  }

  void add_extension() {
    Extension extension{"ext", {{"ext.dll", "start", "stop", ExtensionFile::Kind::Native}}};
    extension.files[0].functions.push_back({"greet", "Greet", true, 2, 1, 12, {1, 2}});
    extension.version = since<std::string>({2023, 4}, "1.2.3");
    if (version_.at_least(2022, 6)) {
      extension.options = {{"volume", "3"}};
      extension.option_kinds = {1};
    }
    extension.product_id.fill(7);
    game.extensions.push_back(extension);
  }

  void add_code_and_object() {
    Object object{"obj", SpriteId(0)};
    object.physics.enabled = true;
    object.physics.vertices = {{1, 2}, {3, 4}};
    game.objects.push_back(object);
    GameEditor editor(game);
    for (const char* name : {"gml_Object_obj_Step_0", "gml_GlobalScript_setup"}) {
      tools::assemble(editor, editor.entry(name),
                      ".locals i\n push.v self.hp\n call.i f 1\n pop.v.v local.i", name,
                      [](auto) { return false; });
    }
    game.timelines.push_back({"tml", {{3, CodeId(0)}}});
    game.end_scripts = {CodeId(1)};
  }

  void add_modern_assets() {
    if (!version_.is_modern_gml()) {
      return;
    }
    const float handle = since({2, 3, 1}, 0.25F);
    game.curves.push_back(
        {"crv",
         1,
         {{"x", CurveChannel::Type::Smooth, 8, {{0, 1, -handle}, {1, 0, 0, 0, handle}}}}});
    game.sequences.push_back({.name = "seq", .speed = 30, .length = 60});
    game.tags = {"enemy"};
    game.asset_tags = {{0, {"enemy"}}};
    if (version_.at_least(2, 3, 6)) {
      game.filter_effects = {{"_filter_tint", "{}"}};
    }
    if (version_.mainline_at_least(2023, 2)) {
      game.emitter_assets.push_back(
          {.name = "emitter", .count = 3, .animate = since({2023, 4}, true), .life_most = 80});
      game.emitter_assets.push_back({.name = "other", .enabled = since({2023, 6}, false, true)});
      game.particle_assets.push_back(
          {"prt", 1, 2, 0, since({2023, 8}, true), {EmitterAssetId(0), EmitterAssetId(1)}});
    }
  }

  RoomLayer asset_layer() const {
    RoomLayer layer{"Assets", 3, RoomLayer::Type::Assets};
    layer.tiles = {{1, 2, 0, 0, 0, 8, 8, 5, 10000000}};
    layer.sprites = {{"graphic", SpriteId(0), 3, 4}};
    if (version_.is_modern_gml()) {
      layer.sequences = {{"playing", SequenceId(0), 5, 6}};
    }
    if (version_.mainline_at_least(2023, 2)) {
      layer.particles = {{"sparks", since({2024, 14}, 9), ParticleAssetId(0), 7, 8}};
    }
    if (version_.at_least(2024, 6)) {
      layer.texts = {{.name = "label", .font = FontId(0), .text = "Hello"}};
    }
    return layer;
  }

  void add_room() {
    Room room = new_room(version_, "rm");
    room.instances = {{4, 5, ObjectId(0), 100000}, {6, 7, ObjectId(0), 100001, CodeId(0)}};
    room.instances[0].image_index = since({2, 2, 2, 302}, 1);
    room.creation_order = since<std::vector<std::int32_t>>({2024, 13}, {100000, 100001});
    RoomLayer instances{"Instances", 1};
    instances.instance_ids = {100000, 100001};
    if (version_.at_least(2022, 1)) {
      instances.effect = {true, "_filter_tint", {{LayerEffect::Property::Kind::Real, "g", "1"}}};
    }
    RoomLayer tiles{"Tiles", 2, RoomLayer::Type::Tiles};
    tiles.tile_map = {BackgroundId(0), 3, 2, {1, 1, 1, 0, 1, 1}};
    room.layers = {instances, tiles, asset_layer(), {"Sky", 4, RoomLayer::Type::Background}};
    if (version_.is_modern_gml()) {
      room.sequences = {SequenceId(0)};
    }
    game.rooms.push_back(room);
    game.general.room_order = {RoomId(0)};
  }

  Version version_;
};

/// Leaves only the structure to tell the version by.
GameData without_stated_target(GameData game) {
  std::erase_if(game.general.constants,
                [](const NamedText& row) { return row.name == target_constant; });
  return game;
}

GameData written_and_read(const GameData& game) {
  return load_game(Blob(write_game(game)), "full.win");
}

/// Forgets where in the file things were, which a game from nothing does not know.
void forget_places(GameData& game) {
  game.objects[0].listed_event_types = 0;
  game.objects[0].events[0].action = game.timelines[0].moments[0].action = {};
  game.rooms[0].layers[1].tile_map.packed = {};
  game.general.stored.seal = {};
  for (Sequence& sequence : game.sequences) {
    sequence.body = {};
  }
}

class Layout : public ::testing::TestWithParam<const char*> {
 protected:
  const Version version = version_for_target(GetParam());
  const GameData made = without_stated_target(FullGame(version).game);
};

}  // namespace

TEST_P(Layout, IsDetectedFromItsStructure) {
  const GameData game = written_and_read(made);
  EXPECT_EQ(to_string(game.version.release), to_string(version.release));
  EXPECT_EQ(game.version.bytecode, version.bytecode);
  EXPECT_EQ(game.version.long_term, version.long_term);
  EXPECT_EQ(game.warnings, std::vector<std::string>());
}

TEST_P(Layout, GivesBackEveryAsset) {
  GameData game = written_and_read(made);
  forget_places(game);
  EXPECT_EQ(game.general, made.general);
  EXPECT_EQ(game.regions, made.regions);
  EXPECT_EQ(game.sprites, made.sprites);
  EXPECT_EQ(game.backgrounds, made.backgrounds);
  EXPECT_EQ(game.fonts, made.fonts);
  EXPECT_EQ(game.sounds, made.sounds);
  EXPECT_EQ(game.audio, made.audio);
  EXPECT_EQ(game.audio_groups, made.audio_groups);
  EXPECT_EQ(game.shaders, made.shaders);
  EXPECT_EQ(game.extensions, made.extensions);
  EXPECT_EQ(game.paths, made.paths);
  EXPECT_EQ(game.objects, made.objects);
  EXPECT_EQ(game.timelines, made.timelines);
  EXPECT_EQ(game.rooms, made.rooms);
  EXPECT_EQ(game.scripts, made.scripts);
  EXPECT_EQ(game.global_scripts, made.global_scripts);
  EXPECT_EQ(game.end_scripts, made.end_scripts);
  EXPECT_EQ(game.curves, made.curves);
  EXPECT_EQ(game.sequences, made.sequences);
  EXPECT_EQ(game.particle_assets, made.particle_assets);
  EXPECT_EQ(game.emitter_assets, made.emitter_assets);
  EXPECT_EQ(game.texture_groups, made.texture_groups);
  EXPECT_EQ(game.embedded_images, made.embedded_images);
  EXPECT_EQ(game.filter_effects, made.filter_effects);
  EXPECT_EQ(game.tags, made.tags);
  EXPECT_EQ(game.asset_tags, made.asset_tags);
  EXPECT_EQ(game.feature_flags, made.feature_flags);
  EXPECT_EQ(decode_entry(game, CodeId(1)), decode_entry(made, CodeId(1)));
  EXPECT_EQ(game.textures.at(1).index_in_group, made.textures[1].index_in_group);
  EXPECT_EQ(decode_image(read_texture(game, TextureId(1)).bytes(), "").pixels.at(2), 3);
}

TEST_P(Layout, IsWrittenAgainWithTheSameBytes) {
  const std::vector<std::uint8_t> file = write_game(made);
  const GameData game = load_game(Blob(file), "full.win");
  EXPECT_EQ(write_game(game), file);
  EXPECT_EQ(write_game(game, Rewrite::All), file);
}

TEST_P(Layout, SurvivesAnEditThatMovesEverything) {
  GameData game = written_and_read(made);
  game.general.room_order.push_back(RoomId(1));
  game.rooms.push_back(new_room(version, "rm_added"));
  GameData grown = written_and_read(game);
  forget_places(grown);
  EXPECT_EQ(grown.rooms, (std::vector{made.rooms[0], game.rooms[1]}));
  EXPECT_EQ(grown.sprites, made.sprites);
  EXPECT_EQ(grown.shaders, made.shaders);
  EXPECT_EQ(grown.extensions, made.extensions);
  EXPECT_EQ(decode_entry(grown, CodeId(0)), decode_entry(made, CodeId(0)));
}

TEST_P(Layout, AnEmptyGameNamesItsRelease) {
  const GameData game = written_and_read(new_game("empty", version));
  EXPECT_EQ(target_name(game.version), target_name(version));
}

INSTANTIATE_TEST_SUITE_P(Releases, Layout,
                         ::testing::Values("2.0", "2.0.6", "2.2.1", "2.2.2.302", "2.3", "2.3.1",
                                           "2.3.2", "2.3.6", "2022.1", "2022.2", "2022.3", "2022.5",
                                           "2022.6", "2022.8", "2022.9", "2022.0", "2023.1",
                                           "2023.2", "2023.4", "2023.6", "2023.8", "2024.2",
                                           "2024.4", "2024.6", "2024.8", "2024.11", "2024.13",
                                           "2024.14", "2024.14.1"),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::replace(name.begin(), name.end(), '.', '_');
                           return name;
                         });

TEST(Targets, AreNamedAsPeopleNameReleases) {
  EXPECT_EQ(to_string(version_for_target("1.4").release), "1.0.0.1772");
  EXPECT_EQ(to_string(version_for_target("1.4.9999").release), "1.0.0.9999");
  EXPECT_EQ(version_for_target("2.2.0").bytecode, 16);
  EXPECT_EQ(version_for_target("2.2.5").bytecode, 17);
  EXPECT_EQ(to_string(version_for_target("2022.0").rules()), "2022.9");
  EXPECT_TRUE(version_for_target("2026.0").at_least(2024, 14, 1));
  for (const char* wrong : {"", "latest", "8.1", "1.2", "2.4", "2024.1400"}) {
    EXPECT_NE(windlass::testing::error_of([&] { version_for_target(wrong); }).find("is no release"),
              std::string::npos);
  }
}

TEST(DataFile, TheFirstRoomListsItsInstancesFrom2024_13) {
  GameData game = FullGame(version_for_target("2024.13")).game;
  game.rooms[0].creation_order.clear();
  EXPECT_EQ(written_and_read(game).rooms[0].creation_order,
            (std::vector<std::int32_t>{100000, 100001}));
}

TEST(DataFile, ASpriteMayHaveMoreMasksThanFrames) {
  GameData game = FullGame(version_for_target("2.3")).game;
  game.sprites[0].masks.resize(5, game.sprites[0].masks[0]);
  EXPECT_EQ(written_and_read(game).sprites, game.sprites);
}
