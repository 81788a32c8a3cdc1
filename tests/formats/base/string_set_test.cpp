#include "formats/base/string_set.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "formats/base/string_map.h"

using namespace windlass;
using namespace std::string_view_literals;

TEST(StringSet, NumbersDistinctStringsInOrder) {
  StringSet set;
  EXPECT_FALSE(set.contains(""));
  EXPECT_EQ(set.insert("a"), 0U);
  EXPECT_EQ(set.insert(""), 1U);
  EXPECT_EQ(set.insert("a\0b"sv), 2U);
  EXPECT_EQ(set.insert("a"), 0U);
  EXPECT_EQ(set.size(), 3U);
  EXPECT_EQ(set.find(""), 1U);
  EXPECT_EQ(set[2], "a\0b"sv);
  EXPECT_FALSE(set.contains("ab"));
}

TEST(StringSet, KeepsItsNumbersAsItGrows) {
  StringSet numbers;
  constexpr std::size_t count = 5000;
  for (std::size_t i = 0; i < count; ++i) {
    numbers.insert(std::to_string(i));
  }
  StringSet set;
  set.insert("0");
  set.insert_all(numbers);
  ASSERT_EQ(set.size(), count);
  for (std::size_t i = 0; i < count; ++i) {
    ASSERT_EQ(set.find(std::to_string(i)), i);
  }
}

TEST(StringMap, KeepsTheFirstValueOfAKeyInItsPlace) {
  StringMap<int> map;
  const int* first = &map.try_emplace("first", 7);
  for (int i = 0; i < 1000; ++i) {
    map[std::to_string(i)] = i;
  }
  EXPECT_EQ(map.try_emplace("first", 8), 7);
  EXPECT_EQ(map.find("first"), first);
  EXPECT_EQ(map.find("last"), nullptr);
  std::vector<std::string> seen;
  map.for_each([&](std::string_view key, int value) {
    seen.push_back(std::string(key) + '=' + std::to_string(value));
  });
  ASSERT_EQ(seen.size(), 1001U);
  EXPECT_EQ(seen.front(), "first=7");
  EXPECT_EQ(seen.back(), "999=999");
}
