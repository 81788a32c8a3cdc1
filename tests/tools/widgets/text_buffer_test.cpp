#include "tools/widgets/text_buffer.h"

#include <gtest/gtest.h>

namespace windlass::tools {
namespace {

TEST(TextBuffer, StepsOverWholeCharactersAndWords) {
  TextBuffer buffer;
  buffer.reset("é😀 two_words");
  EXPECT_EQ(buffer.after(0), 2);
  EXPECT_EQ(buffer.before(6), 2);
  EXPECT_EQ(buffer.after(6, true), buffer.text().size());
  EXPECT_EQ(buffer.before(buffer.text().size(), true), 7);
}

TEST(TextBuffer, UndoesAWordAtATime) {
  TextBuffer buffer;
  for (const char* typed : {"i", "f", " ", "{"}) {
    buffer.insert(typed);
  }
  buffer.break_line();
  EXPECT_EQ(buffer.text(), "if {\n    ");
  for (int i = 0; i < 3; ++i) {
    buffer.undo();
  }
  EXPECT_EQ(buffer.text(), "if");
  buffer.undo();
  EXPECT_EQ(buffer.text(), "");
  buffer.redo();
  EXPECT_EQ(buffer.text(), "if");
}

TEST(TextBuffer, IndentsTheSelectedLines) {
  TextBuffer buffer;
  buffer.reset("a\n\n  b\nc");
  buffer.select(0, 7);
  buffer.indent(true);
  EXPECT_EQ(buffer.text(), "    a\n\n      b\nc");
  buffer.indent(false);
  buffer.indent(false);
  EXPECT_EQ(buffer.text(), "a\n\nb\nc");
}

TEST(TextBuffer, FindsInAnyCaseAndGoesRound) {
  TextBuffer buffer;
  buffer.reset("Hp = hp;");
  ASSERT_TRUE(buffer.find("HP", 1, false));
  EXPECT_EQ(buffer.selection_start(), 5);
  ASSERT_TRUE(buffer.find("HP", 7, false));
  EXPECT_EQ(buffer.selection_start(), 0);
  ASSERT_TRUE(buffer.find("HP", 0, true));
  EXPECT_EQ(buffer.selection_start(), 5);
  EXPECT_FALSE(buffer.find("mp", 0, false));
}

}  // namespace
}  // namespace windlass::tools
