#include <gtest/gtest.h>

#include "tests/tools/compiler/fixture.h"

namespace windlass::testing {
namespace {

TEST(GmlBytecode, PushesEachScopeWithItsOwnOpcode) {
  const char* source = "var v = global.g + room + obj_player.x";
  EXPECT_EQ(bytecode_of(source),
            "pushglb.v -5 g; pushbltn.v -1 room; add.vv; push.v 1 x; add.vv; pop.vv -7 v");
  EXPECT_EQ(bytecode_of(source, studio_1_1),
            "push.v -5 g; push.v -1 room; add.vv; push.v 1 x; add.vv; pop.vv -7 v");
  EXPECT_EQ(bytecode_of("a = self.b + room", maker_2024),
            "push.v -1 b; pushbltn.v -6 room; add.vv; pop.vv -6 a");
}

TEST(GmlBytecode, ConvertsOperands) {
  EXPECT_EQ(bytecode_of("a = b / 2"), "push.v -1 b; pushi.e 2; conv.id; div.dv; pop.vv -1 a");
  EXPECT_EQ(bytecode_of("a = b & 40000"),
            "push.v -1 b; conv.vl; push.i 40000; and.il; pop.vl -1 a");
  EXPECT_EQ(bytecode_of("a = -!b"), "push.v -1 b; conv.vb; not.b; conv.bi; neg.i; pop.vi -1 a");
}

TEST(GmlBytecode, ShortCircuitsShareOneExit) {
  EXPECT_EQ(bytecode_of("a = b && c && d"),
            "push.v -1 b; conv.vb; bf 7; push.v -1 c; conv.vb; bf 4; push.v -1 d; conv.vb; b 2; "
            "push.e; pop.vb -1 a");
}

TEST(GmlBytecode, AddressesElements) {
  EXPECT_EQ(bytecode_of("a[1, 2] = 3"),
            "pushi.e 3; pushi.e -1; pushi.e 1; break.e -1; push.i 32000; mul.ii; pushi.e 2; "
            "break.e -1; add.ii; pop.vi a:0");
  EXPECT_EQ(bytecode_of("a = view_xview"),
            "pushi.e -1; push.l; conv.li; push.v view_xview:0; pop.vv -1 a");
  EXPECT_EQ(bytecode_of("b = a[1]++"),
            "pushi.e -1; pushi.e 1; dup.l; push.v a:0; dup.v; pop.ev 6; push.e 1; add.iv; "
            "pop.iv a:0; pop.vv -1 b");
  EXPECT_EQ(bytecode_of("a[1][2] = 3", maker_2022),
            "pushi.e 3; conv.iv; pushi.e -1; pushi.e 1; push.v a:90; pushi.e 2; break.e -3");
}

TEST(GmlBytecode, UpdatesAMemberThroughOneCopyOfItsOwner) {
  EXPECT_EQ(bytecode_of("a.b += 1"),
            "push.v -1 a; conv.vi; dup.i; push.v b:80; pushi.e 1; add.iv; pop.iv b:80");
  EXPECT_EQ(bytecode_of("a.b += 1", maker_2022),
            "push.v -1 a; pushi.e -9; dup.i 4; push.v b:80; pushi.e 1; add.iv; pop.iv b:80");
}

TEST(GmlBytecode, LeavesAWithLoop) {
  EXPECT_EQ(bytecode_of("with (obj_wall) break"),
            "pushi.e; pushenv 2; b 3; popenv -1; b 2; popenv out");
  EXPECT_EQ(bytecode_of("with (obj_wall) return a"),
            "pushi.e; pushenv 6; push.v -1 a; pop.vv -7 $$$$temp$$$$; popenv out; "
            "push.v -7 $$$$temp$$$$; ret.v; popenv -5");
}

TEST(GmlBytecode, CountsARepeatOnTheStack) {
  const std::string head = "pushi.e 3; dup.i; push.i; cmp.ii 2; ";
  EXPECT_EQ(bytecode_of("repeat (3) {}"),
            head + "bt 6; push.i 1; sub.ii; dup.i; conv.ib; bt -4; popz.i");
  EXPECT_EQ(bytecode_of("repeat (3) {}", maker_2024),
            head + "bt 5; pushi.e 1; sub.ii; dup.i; bt -3; popz.i");
}

TEST(GmlBytecode, CallsAMethodOnItsOwner) {
  EXPECT_EQ(bytecode_of("a.f(1)", maker_2022),
            "push.v -1 a; pushi.e 1; conv.iv; dup.v -30719; dup.v; push.v -9 f; callv.v 1; popz.v");
  EXPECT_EQ(bytecode_of("f()", maker_2022), "call.i @@This@@; push.v -6 f; callv.v; popz.v");
}

TEST(GmlBytecode, DeclaresAFunction) {
  EXPECT_EQ(bytecode_of("function f(n) { return n }", maker_2022),
            "b 4; push.v -15 argument0; ret.v; exit.i; "
            "push.i gml_Script_f_gml_Object_obj_player_Step_0; conv.iv; pushi.e -1; conv.iv; "
            "call.i 2 method; dup.v; pushi.e -6; pop.vv f:80; popz.v");
}

TEST(GmlBytecode, GivesATryTheOffsetsOfItsHandlers) {
  EXPECT_EQ(bytecode_of("try {} catch (e) {}", maker_2022),
            "push.i 76; conv.iv; push.i 40; conv.iv; call.i 2 @@try_hook@@; popz.v; b 7; "
            "pop.vv -7 e; call.i @@try_unhook@@; popz.v; call.i @@finish_catch@@; popz.v; b 3; "
            "call.i @@try_unhook@@; popz.v");
}

TEST(GmlBytecode, NamesAnArraysOwnerOnlyWhereArraysAreCopied) {
  const auto owners_named = [](const formats::Version& version) {
    const std::string listing = bytecode_of("a[0] = 1; a[1] = 2; b[0] = 3", version);
    int count = 0;
    for (auto at = listing.find("break.e -5"); at != std::string::npos;
         at = listing.find("break.e -5", at + 1)) {
      ++count;
    }
    return count;
  };
  EXPECT_EQ(owners_named(maker_2_3), 3);
  EXPECT_EQ(owners_named({17, {2, 3, 7}}), 2);
  EXPECT_EQ(owners_named(maker_2022), 0);
}

}  // namespace
}  // namespace windlass::testing
