#include <gtest/gtest.h>

#include "tests/tools/decompiler/fixture.h"
#include "tools/decompiler/write/literals.h"

using namespace windlass::testing;
using namespace windlass::tools::decompiler;

TEST(DecompileOperators, OnlyNeededParentheses) {
  EXPECT_EQ(redone("r = ((a * b) + (c / d)) - (e - f);"), "r = a * b + c / d - (e - f);\n");
  expect_kept("r = -(a + b) * c div d % e;\nr = -(-a);\nr = !(a < b);\nr = ~a;\n");
}

TEST(DecompileOperators, BitwiseMixturesAreSpeltOut) {
  EXPECT_EQ(redone("r = a | b & c << 2 == d;"), "r = ((a | b) & (c << 2)) == d;\n");
}

TEST(DecompileNumbers, MinusTwoIsNotOtherWhereOtherIsAnId) {
  expect_kept("instance_destroy(-2);\n", studio2);
}

TEST(DecompileAssignments, CompoundAndPlainStayApart) {
  expect_kept(R"(
var n = 2;
n += 2;
n = n + 2;
global.g -= n;
global.g = global.g - n;
a /= 2;
a = a / 2;
a |= 4;
obj_wall.a *= 2;
target.a %= 3;
b[n] += 2;
b[n] = b[n] + 2;
target.c[n, 2] ^= 5;
)");
}

TEST(DecompileAssignments, StepsInsideExpressions) {
  for (const auto& version : {studio1, studio2, modern}) {
    expect_kept("a++;\nr = a++ + --b;\nr = t.a++ - ++t.b;\nr = c[a++]-- * ++t.c[2];\n", version);
  }
  expect_kept("a[1][2]++;\nr = a[1][2][3]++ + --a[1][2];\na[i][j] += 2;\n", modern);
}

TEST(DecompileAccessors, OfDataStructures) {
  expect_kept("l[| 0] = m[? \"k\"];\nm[? k] += g[# 1, 2];\ng[# a, b] = 3;\n");
  expect_kept("s[$ k] = l[| 0][? \"k\"][$ n];\n", modern);
}

TEST(DecompileVariables, OwnersOfEveryKind) {
  expect_kept("other.a = global.b + obj_wall.c + (100005).d + instance_find(obj_wall, 0).e.f;\n");
}

TEST(DecompileVariables, AnInstanceVariableThatALocalHides) {
  expect_kept("var a = 2;\nself.a = a;\n");
}

TEST(DecompileVariables, ABuiltinArrayWithNoIndex) {
  expect_kept("r = view_xview + view_xview[0];\n");
}

TEST(DecompileVariables, SelfWhereItCompilesDifferently) {
  expect_kept("a = self.a + a + b + x + self.x;\nb[0].c = self.b[1];\n", latest);
}

TEST(DecompileLiterals, Reals) {
  EXPECT_EQ(spell_real(0.1).text, "0.1");
  EXPECT_EQ(spell_real(1e-7).text, "0.0000001");
  EXPECT_EQ(spell_real(1e21).text, "1000000000000000000000");
  expect_kept("r = 1 / 60;\nr = a * (2 / 3);\nr = pi;\nr = a - -0.5;\nr = 5000000000;\n");
}

TEST(DecompileLiterals, StringsWithoutEscapes) {
  expect_kept("r = \"a\\b\";\nr = 'say \"hi\"';\nr = \"two\nlines\";\n");
  expect_kept("r = \"a\" + (chr(13) + chr(10)) + \"b\" + chr(27);\n");
  EXPECT_EQ(spell_string("it's \"so\"", false).text, "\"it's \" + '\"so\"'");
}

TEST(DecompileLiterals, StringsWithEscapes) {
  expect_kept(R"(r = "a\\b \"c\"\n\x01 é";)"
              "\n",
              studio2);
}
