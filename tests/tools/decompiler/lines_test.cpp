#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/tools/decompiler/fixture.h"

using namespace windlass;
using namespace windlass::testing;

namespace {

/// Each statement of the source stores the number of its own line.
void expect_lines_are_true(const std::string& source, const formats::Version& version) {
  SampleGame game(version);
  const CodeId entry = game.compile(source);
  const tools::DecompiledEntry result = game.decompile(entry);
  ASSERT_EQ(result.text, source);
  int checked = 0;
  for (const formats::Instruction& instruction : game.code(entry)) {
    if (instruction.opcode == formats::Opcode::PushImmediate && instruction.low > 100) {
      const auto line = static_cast<std::uint32_t>(instruction.low - 100);
      EXPECT_EQ(result.line_at(instruction.offset), line);
      EXPECT_EQ(result.line_at(result.offset_of_line(line).value()), line);
      ++checked;
    }
  }
  EXPECT_GT(checked, 2);
}

std::string found(const std::string& source, std::string_view name) {
  SampleGame game(modern);
  const CodeId entry = game.compile(source);
  std::string text;
  for (const tools::Mention& mention : tools::Decompiler(game.data).find(entry, name)) {
    text += fmt::format("{} {}: {}\n", mention.line, role_name(mention.role), mention.text);
  }
  return text;
}

}  // namespace

TEST(DecompiledLines, OfBranchesLoopsAndLongStrings) {
  expect_lines_are_true(R"(if (a == 101) {
    b = "two
lines";
} else if (a == 104) {
    for (i = 105; i < 105; i += 105) {
        b = 106;
    }
} else {
    do {
        b = 110;
    } until (a > 111);
}

b = 114;
)",
                        studio1);
}

TEST(DecompiledLines, OfNestedFunctions) {
  expect_lines_are_true("a = 101;\n\nfunction f(arg0 = 103) {\n    b = 104;\n}\n\nc = 107;\n",
                        modern);
}

TEST(DecompiledLines, ABreakpointMovesDownToCode) {
  SampleGame game;
  const tools::DecompiledEntry result = game.decompile(game.compile("if (a) { b = 2; } c = 3;"));
  EXPECT_EQ(result.offset_of_line(1), 0U);
  EXPECT_EQ(result.line_at(result.offset_of_line(3).value()), 5U);
  EXPECT_EQ(result.offset_of_line(6), std::nullopt);
}

TEST(DecompiledLines, AnEmptyEntryHasNone) {
  SampleGame game;
  const tools::DecompiledEntry result = game.decompile(game.compile(""));
  EXPECT_EQ(result.text, "");
  EXPECT_EQ(result.line_at(0), 0U);
}

TEST(FindInCode, TellsRolesApart) {
  EXPECT_EQ(
      found("function hit() {}\nhit(); a = hit; t.hit++; s = \"a hit!\"; s = \"white\";", "hit"),
      "1 define: function hit() {\n4 call: hit();\n5 read: a = hit;\n6 write: t.hit++;\n"
      "7 string: s = \"a hit!\";\n");
}

TEST(FindInCode, OneRowForEachLineAndRole) {
  EXPECT_EQ(found("b = a * a;", "a"), "1 read: b = a * a;\n");
}

TEST(FindInCode, GlobalsAssetsAndAccessors) {
  EXPECT_EQ(found("a = 2; global.a = 3;", "global.a"), "2 write: global.a = 3;\n");
  EXPECT_EQ(found("a = 1; obj_wall.x = 2;", "obj_wall"), "2 asset: obj_wall.x = 2;\n");
  EXPECT_EQ(found("a = m[? 2]; m[? 2] = 3;", "ds_map_set"), "2 call: m[? 2] = 3;\n");
}
