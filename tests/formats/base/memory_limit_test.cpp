#include "formats/base/memory_limit.h"

#include <gtest/gtest.h>

namespace windlass::memory_limit {
namespace {

TEST(ProcessMemory, TheExtraComesOnTopOfALimitAndMakesNone) {
  constexpr std::size_t gigabyte = std::size_t{1} << 30;
  set(2 * gigabyte);
  EXPECT_THROW(check(3 * gigabyte), Exceeded);
  set_extra(2 * gigabyte);
  EXPECT_NO_THROW(check(3 * gigabyte));
  set(0);
  EXPECT_NO_THROW(check(9 * gigabyte));
  set_extra(0);
}

}  // namespace
}  // namespace windlass::memory_limit
