#include "tests/support/errors.h"
#include "tests/tools/mod/fixture.h"
#include "tools/mod/code/text_patch.h"

using namespace windlass;
using namespace windlass::testing;

TEST(TextPatch, ComparedLinesGiveTheNewText) {
  const std::vector<std::string> texts{
      "", "a\n", "a\nb\nc\n", "b\nb\na\nc\nd\n", "c\nb\na\n", "x\na\nb\ny\nc\n"};
  for (const std::string& one : texts) {
    for (const std::string& other : texts) {
      EXPECT_EQ(apply_line_edits(one, compare_lines(one, other)), other);
    }
  }
  EXPECT_EQ(compare_lines("a\nb\nc\n", "x\na\nb\ny\nc\n"),
            (std::vector<LineEdit>{{0, 0, {"x"}}, {2, 0, {"y"}}}));
}

TEST_F(Mods, APatchFitsWhicheverNumbersHaveNames) {
  build_on({{create_ + ".gml", "look = 0;\nsay(1);"}});
  EXPECT_EQ(output_of(modded({{{create_ + ".patch", "@@ -1 +1 @@\n-look = spr_a;\n+say(0);\n"}}})),
            "0 1 ");
}

TEST_F(Mods, BinaryPatchesMergeByLineAndByHook) {
  const auto mod = [&](const std::string& from, const std::string& to) {
    return Files{
        {create_ + ".edits.json",
         fmt::format(R"x({{"edits": [{{"find": "say ( \"{}\" )", "replace": "say({})"}}]}})x", from,
                     to)},
        {"code/gml_Script_pick.after.gml", "say(argument0 + " + to + ");"},
        {"code/gml_Script_pick.wrap.gml", "return original() * 10 + " + to + ";"}};
  };
  EXPECT_EQ(
      output_of(apply({patch_of(mod("one", "3"), "a.xdelta"), patch_of(mod("two", "4"), "b.bps")})),
      "3 4 10 11 134 ");
  const std::vector clashing{patch_of(mod("one", "3"), "a.xdelta"),
                             patch_of(mod("one", "4"), "b.xdelta")};
  const std::string error = error_of([&] { apply(clashing); });
  EXPECT_NE(error.find("line 1 of gml_Object_obj_a_Create_0"), std::string::npos) << error;
  EXPECT_NE(error.find("b.xdelta/code/"), std::string::npos) << error;
}

TEST_F(Mods, ModernBinaryPatchesKeepTheirHooks) {
  use_modern_game({{"code/gml_GlobalScript_f.gml", "function f(n) { return n; }"},
                   {create_ + ".gml", "say(f(1));"}});
  const auto mod = [](const std::string& n) {
    return Files{{"code/f.wrap.gml", "return original() * 10 + " + n},
                 {"code/f.after.gml", "say(arg0 + " + n + ");"}};
  };
  EXPECT_EQ(output_of(apply({patch_of(mod("2"), "a.xdelta"), patch_of(mod("3"), "b.xdelta")})),
            "3 4 123 ");
}

TEST_F(Mods, AHookOnANewMethodSurvivesAMerge) {
  use_modern_game({});
  const Files adds{{create_ + ".gml", "jump = function(n) { return n; }; say(jump(2));"},
                   {"code/obj_a.jump.wrap.gml", "return original() * 2;"}};
  EXPECT_EQ(output_of(apply({patch_of(adds, "a.xdelta"),
                             patch_of({{"objects/obj_b.json", "{}"}}, "b.xdelta")})),
            "4 ");
}

TEST_F(Mods, EachBinaryPatchKeepsItsOwnNewAssets) {
  const auto mod = [&](const std::string& name) {
    return Files{
        {"sprites/spr_" + name + ".png", png_of({"#"})},
        {"objects/obj_" + name + ".json", "{}"},
        {"code/gml_Object_obj_" + name + "_Create_0.gml",
         "var list = ds_list_create(); ds_list_add(list, spr_" + name +
             "); say(sprite_get_name(list[| 0]));"},
        {"rooms/rm_a.json", R"({"add_instances": [{"object": "obj_)" + name +
                                R"x(", "code": "say(object_get_name(object_index))"}]})x"}};
  };
  const std::string output = output_of(
      through_file(apply({patch_of(mod("b"), "b.xdelta"), patch_of(mod("c"), "c.xdelta")})));
  for (const char* name : {"spr_b", "obj_b", "spr_c", "obj_c"}) {
    EXPECT_NE(output.find(name), std::string::npos) << output;
  }
}

TEST_F(Mods, APatchMayBuildOnAnotherAndMustFit) {
  const GameData original = base_;
  const std::string first = patch_of({{create_ + ".gml", "say(1);"}}, "a.bps");
  build_on({{create_ + ".gml", "say(1);"}});
  const std::string second = patch_of({{create_ + ".after.gml", "say(2);"}}, "b.bps");
  base_ = original;
  EXPECT_EQ(output_of(apply({first, second})), "1 2 ");
  EXPECT_NE(error_of([&] { apply({second}); }).find("another version"), std::string::npos);
}

TEST_F(Mods, InstancesAreEditedById) {
  build_on({{"rooms/rm_a.json", R"({"add_instances": [{"object": "obj_a", "x": 1, "y": 2}]})"}});
  const auto places = [&](const std::vector<std::string>& rooms) {
    std::vector<Files> mods;
    mods.reserve(rooms.size());
    for (const std::string& instances : rooms) {
      mods.push_back({{"rooms/rm_a.json", "{\"instances\": " + instances + "}"}});
    }
    std::string text;
    const GameData game = modded(mods);
    for (const RoomInstance& one : game.rooms[0].instances) {
      text += fmt::format("{}:{},{} ", one.object.value, one.x, one.y);
    }
    return text;
  };
  EXPECT_EQ(places({R"([{"id": 100000, "x": 600}])"}), "0:600,0 0:1,2 ");
  EXPECT_EQ(places({R"({"100000": null})", R"({"100001": {"y": 5}, "+": [{"object": "obj_a"}]})"}),
            "0:1,5 0:0,0 ");
  const std::string moves_first =
      R"([{"id": 100000, "object": "obj_a"}, {"id": 100001, "object": "obj_a", "x": 1, "y": 2}])";
  const std::string moves_second =
      R"([{"id": 100000, "object": "obj_a", "x": 7}, {"id": 100001, "object": "obj_a", "x": 9}])";
  EXPECT_EQ(places({moves_first, moves_second}), "0:0,0 0:9,0 ");
  EXPECT_NE(error_of([&] {
              places({R"({"100000": null})", R"({"100000": {"x": 1}})"});
            }).find("conflict"),
            std::string::npos);
}

TEST_F(Mods, LayersAndCellsAreEditedByName) {
  use_modern_game(
      {{"rooms/rm_a.json",
        R"({"layers": [{"name": "Instances"}, {"name": "Ground", "type": "tiles", "cells": [[1, 2], [3, 4]]}]})"}});
  const GameData game = modded(
      {{{"rooms/rm_a.json", R"({"layers": {"Ground": {"cells": {"1,0": 9}}}})"}},
       {{"rooms/rm_a.json",
         R"({"layers": {"Ground": {"depth": 5, "cells": {"0,1": 8}}, "+": [{"name": "More"}]}})"}}});
  ASSERT_EQ(game.rooms[0].layers.size(), 3U);
  EXPECT_EQ(game.rooms[0].layers[1].tile_map.cells, (std::vector<std::uint32_t>{1, 9, 8, 4}));
  EXPECT_EQ(game.rooms[0].layers[1].depth, 5);
}
