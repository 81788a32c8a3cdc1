#include "formats/bytecode/encoding.h"
#include "tests/tools/mod/fixture.h"

using namespace windlass;
using namespace windlass::testing;

TEST_F(Mods, AssetsAreRenamedAndRemoved) {
  build_on({{"objects/obj_b.json", R"({"sprite": "spr_a"})"},
            {"rooms/rm_a.json", R"({"add_instances": [{"object": "obj_b"}]})"}});
  const GameData game =
      modded({{{"objects/obj_a.json", R"({"rename": "obj_hero"})"},
               {"scripts/pick.json", R"({"rename": "decide"})"},
               {"objects/obj_b.json", R"({"remove": true})"},
               {"sprites/spr_a.json", R"({"remove": true})"},
               {"code/gml_Object_obj_hero_Create_0.after.gml",
                "say(object_get_name(obj_hero)); say(decide(0)); say(instance_count);"}},
              {{create_ + ".before.gml", "say(pick(0));"}}});
  EXPECT_EQ(output_of(game), "2 one two 1 obj_hero 2 1 ");
  EXPECT_EQ(game.code[game.objects[0].events[0].code.index()].name, "gml_Object_obj_hero_Create_0");
  EXPECT_FALSE(game.objects[0].sprite);
  EXPECT_TRUE(
      export_difference(base_, game, scratch_ / "d", engine::all_builtins()).warnings.empty());
  EXPECT_EQ(output_of(through_file(apply({scratch_ / "d"}))), "2 one two 1 obj_hero 2 1 ");
  expect_error({{{"objects/obj_a.json", R"({"rename": "spr_a"})"}}}, {"already the name"});
}

TEST_F(Mods, EveryKindOfAssetIsAddedExportedAndBuiltAgain) {
  use_modern_game({}, "2024.13");
  build_on(
      {{"shaders/sh.vsh", "attribute vec3 in_Position;\nvoid main() {}\n"},
       {"shaders/sh.fsh", "void main() {}\n"},
       {"timelines/tl.json", R"({"moments": {"5": "gml_Timeline_tl_5"}})"},
       {"code/gml_Timeline_tl_5.gml", "say(5);"},
       {"curves/ac.json", R"({"channels": [{"name": "y", "points": [{"value": 2}, {"x": 1}]}]})"},
       {"particles/ps.json",
        R"({"emitters": [{"on_death": 1}, {"is_spawned": true, "count": 3}]})"},
       {"extensions/ext.json",
        R"({"files": [{"name": "a.dll", "kind": "native", "functions": [{"name": "ext_f", "arguments": ["real"]}]}]})"}});
  EXPECT_EQ(base_.shaders.at(0).attributes, std::vector<std::string>{"in_Position"});
  EXPECT_EQ(base_.timelines.at(0).moments.at(0).step, 5);
  EXPECT_EQ(base_.curves.at(0).channels.at(0).points.at(0).value, 2);
  EXPECT_EQ(base_.emitter_assets.at(base_.emitter_assets.at(0).on_death.index()).count, 3);
  EXPECT_EQ(base_.extensions.at(0).files.at(0).functions.at(0).argument_count, 1U);
  export_game(base_, scratch_ / "e");
  EXPECT_EQ(scratch_.read("e/shaders/sh.fsh"), "void main() {}\n");
  EXPECT_EQ(write_game(apply({scratch_ / "e"})), write_game(base_));
  const GameData built = through_file(build_game(scratch_ / "e", engine::all_builtins(), applied_));
  EXPECT_EQ(export_difference(base_, built, scratch_ / "none", engine::all_builtins()).files, 0U);
  EXPECT_TRUE(modded({{{"shaders/sh.fsh", "// new\n"}}})
                  .shaders[0]
                  .glsl_fragment.ends_with("_YY_GLSL_ 1\n// new\n"));
}

TEST_F(Mods, AReplacedSoundStaysInItsGroup) {
  build_on({{"audio_groups/ag_default.json", R"({"index": 0})"},
            {"audio_groups/ag_music.json", "{}"},
            {"sounds/snd_a.json", R"({"group": "ag_music"})"}});
  ASSERT_EQ(applied_.files.size(), 1U);
  base_.folder = folder(
      "game", {{"audiogroup1.dat", std::string(as_text(applied_.files[0].content.bytes()))}});
  const GameData game = modded({{{"sounds/snd_a.wav", wave_of(16, "wxyz")}}});
  EXPECT_EQ(game.sounds[0].group, AudioGroupId(1));
  const std::vector<Blob> group = read_audio_group(applied_.files.at(0).content, "group");
  EXPECT_TRUE(as_text(group.at(0).bytes()).ends_with("abcd"));
  EXPECT_TRUE(as_text(group.at(game.sounds[0].audio.index()).bytes()).ends_with("wxyz"));
}

TEST_F(Mods, IncludedFilesAreExportedAndChanged) {
  build_on({{create_ + ".gml", R"(say(file_exists("Level.txt"));)"}});
  base_.folder = folder("game", {{"level.txt", "old"}, {"private.txt", ""}});
  export_game(base_, scratch_ / "e");
  EXPECT_EQ(list_files(scratch_ / "e/files"), std::vector<std::string>{"level.txt"});
  modded({{{"files/LEVEL.TXT", "new"}, {"mod.toml", "remove_files = ['private.txt']"}}});
  ASSERT_EQ(applied_.files.size(), 2U);
  EXPECT_TRUE(applied_.files[0].is_removed);
  EXPECT_EQ(applied_.files[1].name, "level.txt");
}

TEST_F(Mods, ACroppedFrameGetsItsBorderBack) {
  Region& region = base_.regions[base_.sprites[0].frames[1].index()];
  region.target_x = 1;
  region.width = region.target_width = 1;
  const GameData game = modded({{{"sprites/spr_a_1.png", png_of({".", "#"})}}});
  EXPECT_EQ(as_text(encode_png(PictureStore(game).picture(game.sprites[0].frames[1]))),
            png_of({"..", ".#"}));
}

TEST_F(Mods, AGifGivesAllItsFramesWhateverItIsCalled) {
  const std::string frame = "\x2C\0\0\0\0\1\0\1\0\0\2\2\x44\1\0"s;
  const std::string gif = "GIF89a\1\0\1\0\x80\0\0\xFF\xFF\xFF\0\0\0"s + frame + frame + frame + ';';
  EXPECT_EQ(modded({{{"sprites/spr_a.png", gif}}}).sprites[0].frames.size(), 3U);
}

TEST_F(Mods, ADrawnMaskIsKeptByExport) {
  build_on({{"sprites/spr_a.json", R"({"mask": "precise"})"},
            {"sprites/spr_a.mask.png", png_of({".#", "#."})}});
  EXPECT_EQ(as_text(base_.sprites[0].masks.at(0).bytes()), "\x40\x80");
  export_game(base_, scratch_ / "e");
  EXPECT_EQ(build_game(scratch_ / "e", engine::all_builtins(), applied_).sprites[0].masks,
            base_.sprites[0].masks);
}
