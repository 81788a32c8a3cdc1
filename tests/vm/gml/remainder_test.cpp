#include <gtest/gtest.h>

#include <random>

#include "vm/gml/arithmetic.h"

namespace windlass::vm::gml {
namespace {

TEST(QuickRemainder, IsExactWheneverItAnswers) {
  std::mt19937_64 dice(1);
  const auto whole_of_any_size = [&] { return static_cast<double>(dice() >> (11 + dice() % 53)); };
  int answered = 0;
  constexpr int tries = 200000;
  for (int turn = 0; turn < tries; ++turn) {
    const double right = whole_of_any_size() + (turn % 50 == 0 ? 0.5 : 1);
    // At, just below and just above a multiple, where a guess goes wrong.
    const double multiple = std::floor(whole_of_any_size() / right) * right;
    const double lefts[] = {multiple, multiple + right - 1, std::nextafter(multiple, 0),
                            multiple + right - 0.25, whole_of_any_size() / 1000};
    const double left = lefts[dice() % std::size(lefts)];
    if (double result = 0; quick_remainder(left, right, result)) {
      ASSERT_EQ(result, std::fmod(left, right)) << left << " mod " << right;
      ++answered;
    }
  }
  EXPECT_GT(answered, tries * 3 / 4);
}

}  // namespace
}  // namespace windlass::vm::gml
