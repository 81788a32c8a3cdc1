#include <gtest/gtest.h>

#include "formats/text/code_pages.h"
#include "formats/text/csv.h"
#include "formats/text/po.h"
#include "tests/support/errors.h"

using namespace windlass;
using namespace windlass::formats;
using namespace windlass::testing;

TEST(Po, WhatIsWrittenIsReadBack) {
  const std::string source =
      "a \"b\"\\\n\tc\x01"
      "7\n";
  const std::vector<Message> read = parse_po(
      write_po({{"here", source, "Ж", {"a note\\"}, "a.gml:1"}, {"", "x", "", {}, "", true}},
               "game"),
      "a.po");
  ASSERT_EQ(read.size(), 2U);
  EXPECT_EQ(read[0].context, "here");
  EXPECT_EQ(read[0].source, source);
  EXPECT_EQ(read[0].translation, "Ж");
  EXPECT_FALSE(read[0].is_fuzzy);
  EXPECT_TRUE(read[1].is_fuzzy);
}

TEST(Po, PluralsAndObsoleteEntries) {
  const auto read = parse_po(
      "#, fuzzy\n#~ msgid \"old\"\n\nmsgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"b\"\nmsgstr[1] "
      "\"bs\"\n",
      "a.po");
  ASSERT_EQ(read.size(), 1U);
  EXPECT_EQ(read[0].translation, "b");
  EXPECT_FALSE(read[0].is_fuzzy);
  EXPECT_EQ(error_of([] { parse_po("msgid \"a\"\nmsgstr \"b \"c\"\"\n", "a.po"); }).substr(0, 20),
            "a.po:2: text follows");
}

TEST(Csv, CellsComeBackAsTheyWere) {
  const std::vector<std::string> cells{"=1+1", "'=1",         "'tis", "007",
                                       "TRUE", " a,\"b\"\nc", "",     "-"};
  std::vector<std::string> guarded;
  guarded.reserve(cells.size());
  for (const std::string& cell : cells) {
    guarded.push_back(guard_cell(cell));
  }
  EXPECT_EQ(guarded[0], "'=1+1");
  EXPECT_EQ(guarded[2], "'tis");
  const std::vector<CsvRow> rows =
      parse_csv(decode_text_in(as_bytes(csv_row(guarded) + ",,\r\nx")).text, ',', "a.csv");
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[1].line, 4U);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    EXPECT_EQ(unguard_cell(rows[0].cells.at(i)), cells[i]);
  }
  EXPECT_NE(error_of([] { parse_csv("a\n\"b", ',', "a.csv"); }).find("a.csv:2"), std::string::npos);
}

TEST(CodePages, AsianTextIsNotTakenForWestern) {
  const Bytes gbk = as_bytes("\xD3\xCE\xCF\xB7");
  EXPECT_EQ(decode_text_in(gbk).doubt, DecodedText::Doubt::OtherCodePage);
  EXPECT_EQ(decode_text_in(gbk, "gbk").text, "游戏");
  EXPECT_EQ(decode_text_in(as_bytes("Gr\xF6\xDF"
                                    "e"))
                .doubt,
            DecodedText::Doubt::Western);
}
