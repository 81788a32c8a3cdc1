#include "formats/text/json_numbers.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <nlohmann/json.hpp>

namespace windlass::formats {
namespace {

TEST(JsonNumbers, OnlyThoseThatFitBecomeIntegers) {
  using nlohmann::json;
  EXPECT_EQ(whole_number<std::uint16_t>(json(65535.9)), 65535);
  EXPECT_EQ(whole_number<std::int32_t>(json(INT32_MIN)), INT32_MIN);
  EXPECT_THROW(whole_number<std::uint16_t>(json(65536)), json::out_of_range);
  EXPECT_THROW(whole_number<std::size_t>(json(-1)), json::out_of_range);
  EXPECT_THROW(whole_number<std::int64_t>(json(0x1p63)), json::out_of_range);
  EXPECT_THROW(whole_number<int>(json("7")), json::type_error);
  EXPECT_EQ(whole_member<int>(json{{"a", 3}}, "a"), 3);
  EXPECT_EQ(whole_member<int>(json{{"a", 3}}, "b"), 0);
}

}  // namespace
}  // namespace windlass::formats
