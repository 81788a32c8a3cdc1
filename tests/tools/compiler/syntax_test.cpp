#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>
#include <string>

#include "tests/tools/compiler/fixture.h"
#include "tools/compiler/syntax/lexer.h"

namespace windlass::testing {
namespace {

tools::compiler::Token first_token(std::string_view text, const formats::Version& version) {
  return tools::compiler::tokenize(text, version).tokens.front();
}

std::string repeated(std::string_view text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) {
    result += text;
  }
  return result;
}

TEST(GmlLexer, ReadsNumbers) {
  EXPECT_EQ(first_token(".5", studio_1_4).real, 0.5);
  EXPECT_EQ(first_token("$fF", studio_1_4).real, 255);
  EXPECT_EQ(first_token("1_000.2_5", maker_2024).real, 1000.25);
  EXPECT_EQ(first_token("#102030", maker_2024).real, 0x302010);
  EXPECT_EQ(first_token("0x80000000", maker_2024).integer, 0x80000000LL);
  EXPECT_EQ(first_token("9007199254740993", studio_1_4).integer, 9007199254740993LL);
  EXPECT_EQ(first_token("99999999999999999999", studio_1_4).real, 1e20);
}

TEST(GmlLexer, HasEscapesFromStudio2) {
  EXPECT_EQ(first_token(R"("a\n\")", studio_1_4).string, "a\\n\\");
  EXPECT_EQ(first_token(R"("a\n\"\u20ac")", studio_2_0).string, "a\n\"\xE2\x82\xAC");
}

TEST(GmlLexer, ReservesWordsByVersion) {
  EXPECT_EQ(first_token("begin", studio_1_4).symbol, "{");
  EXPECT_FALSE(tools::compiler::is_keyword("new", studio_2_0));
  EXPECT_TRUE(tools::compiler::is_keyword("new", maker_2_3));
}

TEST(GmlLexer, PointsAtWhatItCannotRead) {
  EXPECT_EQ(mistake_in("a = 1\nb = \"open"), "2:5: this string has no end");
  EXPECT_EQ(mistake_in("a = $\"{1", maker_2024), "1:5: this string has no end");
  EXPECT_EQ(mistake_in("a = 'é' ` 2"), "1:9: unexpected '`'");
  EXPECT_EQ(mistake_in("a = $11111111111111111"), "1:5: this number is too large");
}

TEST(GmlMacros, MayWrapTheNameThatTheyHide) {
  EXPECT_EQ(bytecode_of("#macro room_speed (room_speed * 2)\na = room_speed"),
            bytecode_of("a = room_speed * 2"));
}

TEST(GmlMacros, ReportMistakesWhereTheyAreUsed) {
  EXPECT_EQ(mistake_in("#macro BAD )\n\na = BAD"), "3:5: expected a value, found ')'");
}

TEST(GmlMacros, CannotGrowWithoutBound) {
  std::string source = "#macro M0\n";
  for (int i = 1; i < 60; ++i) {
    source += fmt::format("#macro M{} M{} M{}\n", i, i - 1, i - 1);
  }
  EXPECT_EQ(mistake_in(source + "M59"), "61:1: the macro 'M59' grows too large");
}

TEST(GmlParser, SaysWhatItExpected) {
  EXPECT_EQ(mistake_in("if (a) {\n  b = 1"), "1:8: this block has no end");
  EXPECT_EQ(mistake_in("a == 1"), "1:3: expected an assignment or a call, found '=='");
  EXPECT_EQ(mistake_in("abs(1 2)"), "1:7: expected ',' or ')', found '2'");
  EXPECT_EQ(mistake_in("a =\n\n"), "1:4: expected a value, found the end of the code");
  EXPECT_EQ(mistake_in("switch (a) { b = 1 }"), "1:14: expected 'case' or 'default', found 'b'");
  EXPECT_EQ(mistake_in("static a = 1", maker_2024), "1:1: 'static' can only be used in a function");
}

TEST(GmlParser, NamesTheVersionThatSyntaxNeeds) {
  for (const char* source :
       {"function f() {}", "a = {}", "a = b ?? c", "a = b[0][1]", "try {}", "a = new F()"}) {
    EXPECT_NE(mistake_in(source, studio_2_0).find("needs GameMaker 2.3"), std::string::npos)
        << source;
  }
}

TEST(GmlParser, BoundsNesting) {
  for (const char* opening : {"(", "[", "!", "{a:", "f(", "function(){return ", "b?1:", "$\"{"}) {
    EXPECT_NE(mistake_in("a = " + repeated(opening, 5000), maker_2024), "") << opening;
  }
  EXPECT_EQ(mistake_in(repeated("if (a) {", 190) + repeated("}", 190)), "");
  EXPECT_EQ(mistake_in("a = " + repeated("abs(", 80) + "b" + repeated(")", 80)), "");
  for (const std::string& source :
       {repeated("{", 5000), repeated("if (a) ", 5000) + "b = 1", "a = b" + repeated(".c", 5000),
        "a = " + repeated("new ", 5000), repeated("function f(){", 5000),
        "a = " + repeated("++(", 5000),
        "a = " + repeated("(", 50) + "b" + repeated(repeated(".c", 100) + ")", 50)}) {
    EXPECT_NE(mistake_in(source, maker_2024).find("nested too deeply"), std::string::npos);
  }
}

TEST(GmlParser, TakesLongFlatChains) {
  EXPECT_EQ(mistake_in(repeated("if (a) b = 1 else ", 1000) + "b = a" + repeated(" + a", 1000)),
            "");
}

TEST(GmlParser, BoundsCopiesOfFinallyBlocks) {
  const std::string source =
      repeated("f = function() { try { exit; exit; exit; } finally { ", 20) + repeated("} }", 20);
  EXPECT_NE(mistake_in(source, maker_2024).find("repeated too often"), std::string::npos);
}

TEST(GmlParser, SurvivesScrambledSource) {
  const std::vector<std::string> pieces = {"a",
                                           "b.c",
                                           "self",
                                           "global",
                                           "obj_wall",
                                           "1",
                                           "\"s\"",
                                           "=",
                                           "+=",
                                           "??",
                                           "++",
                                           "-",
                                           "(",
                                           ")",
                                           "[",
                                           "[?",
                                           "]",
                                           "{",
                                           "}",
                                           ",",
                                           ":",
                                           ".",
                                           ";",
                                           "var",
                                           "static",
                                           "if",
                                           "else",
                                           "with",
                                           "try",
                                           "finally",
                                           "catch (e)",
                                           "break",
                                           "continue",
                                           "return",
                                           "new",
                                           "function f()",
                                           "abs(",
                                           "a = ",
                                           "enum E {",
                                           "E.a",
                                           "switch (a) { case 1:",
                                           "for (;;",
                                           "constructor",
                                           "delete",
                                           "$\"{",
                                           "}\""};
  std::mt19937 random(7);
  int accepted = 0;
  for (int round = 0; round < 600; ++round) {
    std::string source;
    for (auto count = random() % 7 + 1; count > 0; --count) {
      source += pieces[random() % pieces.size()] + " ";
    }
    accepted += mistake_in(source, round % 4 == 0 ? studio_1_4 : maker_2024).empty() ? 1 : 0;
  }
  EXPECT_GT(accepted, 0);
}

}  // namespace
}  // namespace windlass::testing
