#include <gtest/gtest.h>

#include "formats/catalogue/catalogue.h"
#include "tests/tools/compiler/fixture.h"

namespace windlass::testing {
namespace {

TEST(GmlFolding, JoinsOnlyLeadingConstants) {
  EXPECT_EQ(bytecode_of("a = 1 + 2 * 3 + b + 4 + 5"),
            "pushi.e 7; push.v -1 b; add.vi; pushi.e 4; add.iv; pushi.e 5; add.iv; pop.vv -1 a");
}

TEST(GmlFolding, KnowsEachOperator) {
  for (const auto& [source, value] : {std::pair{"7.9 div 1.9", "7"},
                                      {"-7 mod 4", "-3"},
                                      {"1 << 64", "0"},
                                      {"-8 >> 1", "-4"},
                                      {"~5 & 7 ^ 1", "3"},
                                      {"!0.5", "1"},
                                      {"1 ^^ 1", "0"},
                                      {"ord('é')", "233"},
                                      {"'a' + chr(98)", "'ab'"},
                                      {"real('1.5')", "1.5"}}) {
    EXPECT_EQ(bytecode_of(std::string("a = ") + source), bytecode_of(std::string("a = ") + value))
        << source;
  }
}

TEST(GmlFolding, LeavesDivisionByZeroToTheMachine) {
  EXPECT_EQ(bytecode_of("a = 1 div 0"), "pushi.e 1; pushi.e; rem.ii; pop.vi -1 a");
}

TEST(GmlFolding, DropsArmsThatCannotRun) {
  EXPECT_EQ(bytecode_of("if (false) a = 1 else if (b) a = 2 else if (1) a = 3 else a = 4"),
            bytecode_of("if (b) a = 2 else a = 3"));
}

TEST(GmlFolding, KeepsAFunctionInAnArmThatCannotRun) {
  EXPECT_NE(bytecode_of("if (false) { function f() {} } f()", maker_2024).find("exit.i"),
            std::string::npos);
}

TEST(GmlNames, AssetsAreNumbersOrReferences) {
  EXPECT_EQ(bytecode_of("a = obj_player"), "pushi.e 1; pop.vi -1 a");
  EXPECT_EQ(bytecode_of("a = spr_player", maker_2024), "break.i -11 16777216; pop.vv -6 a");
}

TEST(GmlNames, SelfAsAValueChangesWithTheVersion) {
  EXPECT_EQ(bytecode_of("a = other", studio_1_1), "push.e -2; pop.vi -1 a");
  EXPECT_EQ(bytecode_of("a = other"), "push.v -2 id; pop.vv -1 a");
  EXPECT_EQ(bytecode_of("a = other", maker_2022), "call.i @@Other@@; pop.vv -1 a");
}

TEST(GmlNames, EnumsBecameLong) {
  EXPECT_EQ(bytecode_of("enum E { a = 4, b } c = E.b"), "pushi.e 5; pop.vi -1 c");
  EXPECT_EQ(bytecode_of("enum E { a = 4, b } c = E.b", maker_2022), "push.l 5; pop.vl -1 c");
}

TEST(GmlNames, GameMakersFunctionsNeedNoImplementation) {
  EXPECT_EQ(bytecode_of("steam_initialised()"), "call.i steam_initialised; popz.v");
}

TEST(GmlNames, AVariableThatSomethingSetsIsNoMisspelling) {
  EXPECT_EQ(mistake_in("a = image_angel"), "1:5: nothing gives 'image_angel' a value");
  EXPECT_EQ(mistake_in("a = image_angel; other.image_angel = 1"), "");
  EXPECT_EQ(mistake_in("a = self.image_angel + quite_unlike_anything"), "");
}

TEST(GmlNames, MisusesAreReported) {
  EXPECT_EQ(mistake_in("c_red = 1"), "1:1: 'c_red' is a constant, and cannot be assigned to");
  EXPECT_EQ(mistake_in("id = 1"), "1:1: 'id' can only be read");
  EXPECT_EQ(mistake_in("var x"), "1:5: 'x' is a built-in variable, and cannot be a local variable");
  EXPECT_EQ(mistake_in("continue"), "1:1: there is no loop for this 'continue' to go on with");
  EXPECT_EQ(mistake_in("enum E { a } b = E.c"), "1:18: the enum 'E' has no member 'c'");
  EXPECT_EQ(mistake_in("enum E { a = b }"), "1:10: the value of 'E.a' must be a constant number");
  EXPECT_EQ(mistake_in("enum E { a = E.b, b }"),
            "1:14: the value of 'E.b' is not known at this point");
  EXPECT_EQ(mistake_in("try {} finally { exit }", maker_2024),
            "1:18: a 'finally' block cannot leave its function");
}

TEST(GmlAccessors, BecomeCalls) {
  EXPECT_EQ(bytecode_of("a[# 1, 2] += b[| 3]"),
            bytecode_of("ds_grid_set(a, 1, 2, ds_grid_get(a, 1, 2) + ds_list_find_value(b, 3))"));
  EXPECT_EQ(bytecode_of("a[? k]++"),
            bytecode_of("ds_map_set_post(a, k, ds_map_find_value(a, k) + 1)"));
  EXPECT_EQ(bytecode_of("a[? b[0]][1] = 2", maker_2022),
            bytecode_of("array_set(ds_map_find_value(a, array_get(b, 0)), 1, 2)", maker_2022));
}

TEST(GmlConstants, GoBothWays) {
  EXPECT_EQ(formats::constant_value("vk_f12", studio_1_4), 123);
  EXPECT_EQ(formats::constant_value("bm_inv_src_color", studio_1_4), 4);
  EXPECT_EQ(formats::constant_value("tile_flip", studio_1_4), std::nullopt);
  EXPECT_EQ(formats::constant_value("asset_font", maker_2022), 7);
  EXPECT_EQ(formats::constant_value("asset_font", maker_2024), 6);
  EXPECT_EQ(formats::constant_name("ev_other", 25, studio_1_4), "ev_user15");
  EXPECT_EQ(formats::constant_name("c", 1, studio_1_4), "");
  for (const formats::OfficialConstant& constant : formats::official_constants()) {
    EXPECT_EQ(formats::constant_value(constant.name, {17, constant.releases.since}), constant.value)
        << constant.name;
  }
}

}  // namespace
}  // namespace windlass::testing
