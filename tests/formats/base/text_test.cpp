#include "formats/base/text.h"

#include <gtest/gtest.h>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "tests/support/paths.h"

using namespace windlass;
using namespace std::string_view_literals;

TEST(Text, FindsAStrayByteWhereverItStands) {
  for (std::size_t at = 0; at < 20; ++at) {
    EXPECT_FALSE(is_valid_utf8(std::string(20, 'a').replace(at, 1, "\xE9"))) << at;
    EXPECT_TRUE(is_valid_utf8(std::string(20, 'a').replace(at, 1, "é"))) << at;
  }
}

TEST(Text, DecodesWhatPeopleSave) {
  for (const std::string_view saved :
       {"é€\n"sv, "\xEF\xBB\xBFé€\r\n"sv, "\xE9\x80\r"sv, "\xFF\xFE\xE9\0\xAC\x20\r\0\n\0"sv,
        "\xFE\xFF\0\xE9\x20\xAC\0\n"sv, "\xE9\0\xAC\x20\n\0"sv,
        "\xFF\xFE\0\0\xE9\0\0\0\xAC\x20\0\0\n\0\0\0"sv}) {
    EXPECT_EQ(decode_text(as_bytes(saved)), "é€\n") << quote(saved);
  }
  EXPECT_EQ(decode_text(as_bytes("\xFF\xFE\x3D\xD8\x00\xDE"sv)), "😀");
}

TEST(Text, KeepsControlCodesFromTheTerminal) {
  EXPECT_EQ(printable("a\x1B[2J\xC2\x9Bé\n"), "a\\x1B[2J\\xC2\\x9Bé\n");
  EXPECT_EQ(quote("a\"\\\n\xFF"), R"("a\"\\\n\xFF")");
}

TEST(Names, SuggestsOnlyNearOnes) {
  NearNames near("obj_palyer");
  for (const char* name : {"obj_wall", "obj_player2", "obj_player"}) {
    near.consider(name);
  }
  EXPECT_EQ(near.hint(), "; did you mean obj_player or obj_player2?");
  EXPECT_EQ(NearNames("x").hint(), "");
}

TEST(Names, FilesAreSafeDistinctAndReversible) {
  FileNamer namer;
  EXPECT_EQ(namer.file_for("wall"), "wall");
  EXPECT_EQ(namer.file_for("Wall"), "%57all");
  EXPECT_EQ(namer.file_for("../a"), "%2E%2E%2Fa");
  EXPECT_EQ(namer.file_for("CON"), "%43ON");
  for (const char* name : {"WALL", "c:\\x", "100%", "é"}) {
    EXPECT_EQ(name_from_file(namer.file_for(name)), name);
  }
}

TEST(Files, WritingMakesFoldersAndLeavesNothingElse) {
  const windlass::testing::ScratchFolder folder;
  write_file(folder / "a/b.txt", as_bytes("old"));
  write_file(folder / "a/b.txt", as_bytes("new"));
  EXPECT_EQ(read_text_file(folder / "a/b.txt"), "new");
  EXPECT_THROW(write_file(folder / "a", as_bytes("x")), Error);
  EXPECT_THROW(write_file(folder / "a/b.txt/c", as_bytes("x")), Error);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / "a"), {}), 1);
}

TEST(Files, LinksAndDotsAreNotInside) {
  const windlass::testing::ScratchFolder folder;
  folder.write("game/a", "");
  windlass::testing::make_link(folder.write("outside", ""), folder / "game/link");
  EXPECT_TRUE(is_inside(folder / "game/a", folder / "game"));
  EXPECT_FALSE(is_inside(folder / "game/link", folder / "game"));
  EXPECT_FALSE(is_inside(folder / "game/../outside", folder / "game"));
}
