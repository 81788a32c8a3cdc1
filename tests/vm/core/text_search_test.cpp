#include "vm/gml/library/text_search.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

namespace windlass::testing {
namespace {

TEST(TextSearch, AgreesWithThePlainSearch) {
  std::minstd_rand random(1);
  for (int round = 0; round < 200; ++round) {
    std::string text(300, 'a');
    for (int changes = round % 7; changes > 0; --changes) {
      text[random() % text.size()] = 'b';
    }
    const std::string part = text.substr(random() % 200, 1 + random() % 80);
    const vm::TextSearch search(part);
    const std::size_t from = random() % 320;
    EXPECT_EQ(search.first(text, from), text.find(part, from));
    EXPECT_EQ(search.last(text, from), text.rfind(part, from));
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
      ++count;
    }
    EXPECT_EQ(search.count(text), count);
  }
}

// A plain search would compare about a million million bytes here.
TEST(TextSearch, CopesWithLongNearMatches) {
  const std::string text(2'000'000, 'a');
  const std::string half(1'000'000, 'a');
  EXPECT_EQ(vm::TextSearch(half + 'b').first(text), std::string::npos);
  EXPECT_EQ(vm::TextSearch(half + 'b').last(text), std::string::npos);
  EXPECT_EQ(vm::TextSearch(half).count(text), half.size() + 1);
}

}  // namespace
}  // namespace windlass::testing
