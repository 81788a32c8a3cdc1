#include "tests/tools/mod/fixture.h"
#include "tools/mod/code/text_patch.h"

using namespace windlass;
using namespace windlass::testing;

TEST_F(Mods, ABuiltGamePlays) { EXPECT_EQ(output_of(base_), "one two 1 "); }

TEST_F(Mods, HooksStackAndRunOnEveryWayOut) {
  EXPECT_EQ(output_of(modded({{{create_ + ".before.gml", "say(\"a\"); exit;"},
                               {create_ + ".after.gml", "say(\"A\");"}},
                              {{create_ + ".AFTER.GML", "\xEF\xBB\xBFsay(\"B\");\r\n"},
                               {"code/gml_Script_pick.after.gml",
                                "say(argument0 + argument_count); return 9;"}}})),
            "a one two 8 1 A B ");
}

TEST_F(Mods, HooksReachTheFunctionsOfModernGames) {
  GameData game = windlass::testing::stage_game(R"(== obj_player_Create_0
show_debug_message(twice(4));
== twice
function twice(n) {
  var inner = function() { return 2; };
  try { throw "x"; } catch (e) { show_debug_message(e); }
  return n * inner();
})",
                                                {2, 3, 7});
  const std::vector<std::string> mods{
      folder("m", {{"code/gml_Script_twice.before.gml", "show_debug_message(argument0);"},
                   {"code/gml_Script_twice.after.gml", "show_debug_message(\"done\");"}})};
  apply_mods(game, mods, engine::all_builtins());
  EXPECT_EQ(output_of(game), "4 x done 8 ");
}

TEST_F(Mods, PatchesMergeUnlessTheyOverlap) {
  const auto patch = [&](const std::string& from, const std::string& to) {
    return Files{{create_ + ".patch",
                  "--- a\n+++ b\n@@ -9 +9 @@\n-say(\"" + from + "\");\n+say(\"" + to + "\");\n"}};
  };
  EXPECT_EQ(output_of(modded({patch("one", "I"), patch("two", "II"), patch("two", "II")})),
            "I II 1 ");
  expect_error({patch("two", "II"), patch("two", "2")},
               {"mods a", "and b", "line 2 of gml_Object_obj_a_Create_0"});
  expect_error({patch("three", "3")}, {".patch:3: this hunk does not fit"});
}

TEST(TextPatch, FindsAHunkWhoseSurroundingsChanged) {
  const std::string text = "new\nb\n  c\nd\n";
  EXPECT_EQ(
      apply_line_edits(text, locate_patch(text, "@@ -1,4 +1,4 @@\n a\n b\n-c\n+C\n d\n", "p")),
      "new\nb\nC\nd\n");
}

TEST_F(Mods, ReplacementsConflictUnlessOneFollowsTheOther) {
  const Files first{{create_ + ".gml", "say(1);"}};
  Files second{{create_ + ".gml", "say(2);"}};
  expect_error({first, second}, {"mods a", "and b", "gml_Object_obj_a_Create_0"});
  second["mod.toml"] = "follows = ['b']";
  EXPECT_EQ(output_of(modded({second, first})), "2 ");
  expect_error({{{"mod.toml", "needs = ['zz']"}}}, {"needs the mod zz"});
}

TEST_F(Mods, MistakesGetNearNames) {
  expect_error({{{"code/gml_Object_obj_b_Step_0.gml", ""}}}, {"did you mean obj_a?"});
  expect_error({{{"code/gml_Script_pik.before.gml", ""}}}, {"did you mean gml_Script_pick"});
  expect_error({{{"objects/obj_a.json", R"({"soild": true})"}}}, {"soild", "did you mean solid?"});
  expect_error({{{"objects/obj_a.json", R"({"parent": "obj_a"})"}}}, {"own ancestor"});
  expect_error({{{"rooms/rm_a.json", "{\n,}"}}}, {"rm_a.json", "line 2"});
  modded({{{"mod.toml", ""}, {"sprits/a.png", ""}}});
  EXPECT_NE(applied_.warnings.at(0).find("did you mean sprites?"), std::string::npos);
}

TEST_F(Mods, StringsAreTranslatedAllAtOnce) {
  EXPECT_EQ(output_of(modded({{{"strings.json", "{\"one\": \"two\", \"two\": \"d\xE9ux\"}"}}})),
            "two déux 1 ");
  EXPECT_NE(applied_.warnings.at(0).find("read as Windows-1252"), std::string::npos);
}

TEST_F(Mods, ASpriteGetsItsBoxAndMasks) {
  const GameData game = modded({{{"sprites/spr_a.png", png_of({"....", ".#..", ".##."})},
                                 {"sprites/spr_a.json", R"({"mask": "precise"})"}}});
  const Sprite& sprite = game.sprites[0];
  EXPECT_EQ(sprite.box, (PixelBox{1, 1, 2, 2}));
  EXPECT_EQ(as_text(sprite.masks.at(0).bytes()), "\0\x40\x60"s);
  ASSERT_EQ(sprite.frames.size(), 1U);
  EXPECT_EQ(as_text(encode_png(PictureStore(game).picture(sprite.frames[0]))),
            png_of({"....", ".#..", ".##."}));
}

TEST_F(Mods, FramesAreReplacedOneByOne) {
  const std::string full = png_of({"##", "##"});
  const GameData game = modded({{{"sprites/spr_a_1.png", full}}, {{"sprites/spr_a/2.png", full}}});
  ASSERT_EQ(game.sprites[0].frames.size(), 3U);
  EXPECT_EQ(game.sprites[0].frames[0], base_.sprites[0].frames[0]);
  expect_error({{{"sprites/spr_a_1.png", png_of({"#"})}}}, {"frame 1", "is 1 by 1"});
  expect_error({{{"sprites/spr_a_1.png", full}}, {{"sprites/spr_a.png", full}}},
               {"conflict", "frame 1"});
}

TEST_F(Mods, AStripMayHaveAsManyFramesAsTheOldSprite) {
  const GameData game = modded(
      {{{"sprites/spr_a.png", png_of({"######"})}, {"sprites/spr_a.json", R"({"frames": 2})"}}});
  EXPECT_EQ(game.sprites[0].frames.size(), 2U);
  EXPECT_EQ(game.sprites[0].width, 3);
}

TEST_F(Mods, AFontIsRenderedFromTrueType) {
  const GameData game =
      modded({{{"fonts/fnt.ttf", std::string(as_text(embedded::sans_font()))},
               {"fonts/fnt.json", R"({"size": 12, "ranges": [[65, 66]], "characters": "Ж"})"}}});
  const Font& font = game.fonts.at(0);
  ASSERT_EQ(font.glyphs.size(), 4U);
  EXPECT_EQ(font.last_character, U'Ж');
  // Twelve points are 16 pixels, and the letter A is about 0.7 of that wide.
  EXPECT_NEAR(font.glyphs[1].advance, 11.2, 1);
  expect_error({{{"fonts/fnt.ttf", std::string(100, 'x')}}}, {"not a TrueType"});
}

TEST_F(Mods, WideSamplesAreNarrowed) {
  const GameData game = modded({{{"sounds/snd_a.wav", wave_of(24, "abcdef")}}});
  ASSERT_EQ(game.audio.size(), 1U);
  EXPECT_EQ(as_text(game.audio[0].bytes()).substr(44), "bcef");
  expect_error({{{"sounds/snd_a.ogg", "junk"}}}, {"is not a WAV"});
}

TEST_F(Mods, ObjectsAndRoomsStack) {
  const GameData game = modded(
      {{{"objects/obj_new.json", R"({"parent": "obj_a"})"},
        {"code/gml_Object_obj_new_Create_0.after.gml", "say(\"new\");"},
        {"rooms/rm_a.json",
         R"({"remove_instances": [100000], "add_instances": [{"object": "obj_new", "x": 1}]})"}},
       {{"rooms/rm_a.json",
         R"x({"width": 99, "add_instances": [{"object": "obj_a", "x": 2, "code": "say(x)"}]})x"}}});
  EXPECT_EQ(game.rooms[0].width, 99);
  const std::string output = output_of(game);
  EXPECT_TRUE(output.starts_with("one two 1 new ")) << output;
  EXPECT_NE(output.find("2 "), std::string::npos) << output;
  expect_error({{{"rooms/rm_a.json", R"({"width": 1})"}}, {{"rooms/rm_a.json", R"({"width": 2})"}}},
               {"\"width\" of rooms/rm_a"});
}

TEST_F(Mods, AnUneditedExportChangesNothingAndBuildsAgain) {
  const std::string exported = scratch_ / "export";
  EXPECT_TRUE(export_game(base_, exported).empty());
  EXPECT_EQ(write_game(apply({exported})), write_game(base_));
  EXPECT_EQ(output_of(apply({folder("m", {{create_ + ".gml", "say(5)"}}), exported})), "5 ");
  EXPECT_EQ(output_of(build_game(exported, engine::all_builtins(), applied_)), "one two 1 ");
}

TEST_F(Mods, ADifferenceGivesTheSameGame) {
  const GameData changed = modded({{{"code/gml_Script_pick.after.gml", "say(\"late\")"},
                                    {"strings.json", R"({"one": "eins"})"},
                                    {"objects/obj_a.json", R"({"solid": true})"},
                                    {"sprites/spr_b.png", png_of({"#"})}}});
  const std::string mod = scratch_ / "difference";
  EXPECT_TRUE(export_difference(base_, changed, mod, engine::all_builtins()).warnings.empty());
  EXPECT_NE(scratch_.read("difference/strings.json").find("\"one\": \"eins\""), std::string::npos);
  const GameData again = through_file(apply({mod}));
  EXPECT_EQ(output_of(again), "eins two late 1 ");
  EXPECT_EQ(export_difference(changed, again, scratch_ / "none", engine::all_builtins()).files, 0U);
}

TEST_F(Mods, ReloadingKeepsTheIndexesOfWhatWasAdded) {
  const std::string mod = folder(
      "m", {{"objects/obj_z.json", "{}"}, {"code/gml_Object_obj_a_Other_2.gml", "say(\"old\")"}});
  const GameData first = apply({mod});
  folder("m", {{"objects/obj_b.json", "{}"},
               {"code/gml_Object_obj_a_Alarm_0.gml", ""},
               {"code/gml_Object_obj_a_Other_2.gml", "say(\"new\")"}});
  const GameData second = apply({mod}, &first);
  EXPECT_EQ(second.objects[1].name, "obj_z");
  EXPECT_EQ(second.code[first.code.size() - 1].name, first.code.back().name);
  EXPECT_EQ(output_of(second), "one two 1 new ");
}

TEST_F(Mods, GuestsAreBoundButNotWritten) {
  const GameData game =
      apply({folder("m", {{create_ + ".after.bvm", ""}, {"code/gml_Script_pick.bvm", ""}})});
  ASSERT_EQ(applied_.guests.size(), 2U);
  EXPECT_EQ(game.code[applied_.guests[1].entry.index()].name, "gml_Script_pick");
  EXPECT_GE(applied_.guests[0].entry.index(), base_.code.size());
  EXPECT_THROW(require_official_code(applied_), Error);
}
