#include "tests/tools/mod/fixture.h"

using namespace windlass;
using namespace windlass::testing;

namespace {

const Files bats{{"code/gml_GlobalScript_bats.gml", R"(
function Bat(health) constructor {
  hp = health;
  static hurt = function(amount) { hp -= amount; return hp; };
}
function count() { static calls = 0; return ++calls + argument_count; })"},
                 {"code/gml_Object_obj_a_Create_0.gml", R"(
jump = function(height) { return height; };
var bat = new Bat(10);
say(bat.hurt(1)); say(jump(2)); say(count()); say(count(0, 0)); say(instanceof(bat));)"}};

}  // namespace

TEST_F(Mods, AWrapChangesArgumentsAndResult) {
  const std::string pick = "code/gml_Script_pick.wrap.gml";
  EXPECT_EQ(output_of(modded({{{pick, "return original(0) * 10;"}}})), "one two 20 ");
  EXPECT_EQ(output_of(modded({{{pick, "argument0 = 0; return original();"}}})), "one two 2 ");
  EXPECT_EQ(output_of(modded({{{pick, "return 5;"}}})), "one two 5 ");
  EXPECT_EQ(output_of(modded({{{pick, "return original() + 1;"}},
                              {{pick, "return original() * 10;"}},
                              {{"code/gml_Script_pick.before.gml", "say(argument0);"}}})),
            "one two 7 20 ");
  EXPECT_EQ(output_of(modded({{{create_ + ".wrap.gml", "say(0); original(); say(3);"}}})),
            "0 one two 1 3 ");
}

TEST_F(Mods, MethodsAreHookedByTheirNamesInTheText) {
  for (const char* target : {"2.3.7", "2024.13"}) {
    use_modern_game(bats, target);
    EXPECT_EQ(output_of(modded({{{"code/Bat.hurt.wrap.gml", "return original(arg0 * 3) + 100;"},
                                 {"code/obj_a.jump.before.gml", "say(arg0);"},
                                 {"code/count.wrap.gml", "return -original();"},
                                 {"code/Bat.wrap.gml", "original(argument0 + 10);"},
                                 {create_ + ".wrap.gml", "original(); say(\"end\");"}},
                                {{"code/hurt.wrap.gml", "return original() + 1000;"}}})),
              "1117 2 2 -1 -4 Bat end ");
  }
  expect_error({{{"code/Bat.heal.wrap.gml", ""}}}, {"no function of that name"});
  expect_error({{{"code/Bat.hurt.gml", ""}}}, {"Bat.hurt.wrap.gml"});
}

TEST_F(Mods, AHookIsNotAddedTwice) {
  const Files hooks{{create_ + ".after.gml", "say(\"end\");"},
                    {"code/gml_Script_pick.wrap.gml", "return original() + 1;"}};
  build_on(hooks);
  EXPECT_EQ(output_of(modded({hooks})), "one two 2 end ");
  EXPECT_TRUE(warns({"already has this hook"}));
  use_modern_game(bats);
  build_on({{"code/count.wrap.gml", "return original() * 10;"}});
  EXPECT_EQ(output_of(modded({{{"code/count.wrap.gml", "return original() + 1;"},
                               {"code/count.before.gml", "say(0);"}}})),
            "9 2 0 11 0 41 Bat ");
}

TEST_F(Mods, AHookWithNoEffectIsReported) {
  modded({{{"code/gml_Script_pick.before.gml", "\nargument0 = 1;"},
           {"code/gml_Script_pick.after.gml", "return 2;"}}});
  EXPECT_TRUE(warns({"before.gml:2", "gml_Script_pick.wrap.gml"}));
  EXPECT_TRUE(warns({"after.gml:1", "result"}));
}

TEST_F(Mods, ErrorsInAHookNameItsOwnText) {
  use_modern_game(bats);
  expect_error({{{"code/count.wrap.gml", "original(); a = ;"}}},
               {"count.wrap.gml:1:17", "  original(); a = ;"});
}

TEST_F(Mods, ADrawHookKeepsTheSprite) {
  const GameData game = modded({{{"code/gml_Object_obj_a_Draw_0.after.gml", ""}}});
  EXPECT_EQ(std::ranges::count(game.functions, "draw_self", &Function::name), 1);
}

TEST_F(Mods, CallsOfALostFunctionAreReported) {
  use_modern_game(bats);
  modded({{{"code/gml_GlobalScript_say.gml", "function tell(text) {}"}}});
  EXPECT_TRUE(warns({"no longer defines say", "gml_Object_obj_a_Create_0"}));
}

TEST_F(Mods, TheMadeUpEnumNeedsNoDeclaration) {
  EXPECT_EQ(output_of(modded({{{create_ + ".gml", "say(Enum.Value_2 + Enum.Value_m5);"}}})), "-3 ");
}

TEST_F(Mods, CheckListsEveryError) {
  GameData game = base_;
  const std::vector mods{folder("m", {{"objects/obj_a.json", R"({"soild": 1})"},
                                      {"rooms/rm_a.json", "{\"width\": 0,}"},
                                      {"code/gml_Script_say.patch", "?"}})};
  EXPECT_EQ(check_mods(game, mods, engine::all_builtins()).errors.size(), 3U);
  modded({{{create_ + ".gml", "pick();\ndraw_text(1, 2);"}}});
  EXPECT_TRUE(warns({"Create_0.gml:1", "pick reads 1 argument"}));
  EXPECT_TRUE(warns({"Create_0.gml:2", "draw_text"}));
}
