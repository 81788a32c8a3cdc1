#include "tools/widgets/field_text.h"

#include <gtest/gtest.h>

#include "formats/base/text.h"

namespace windlass::tools {
namespace {

TEST(FieldText, BringsAnyTextThroughAFieldOfSixteenBits) {
  const std::string original = "say(\"\U0001F600 \uE000 \xFF \u0416\")";
  std::string text = original;
  {
    FieldText lent(text);
    ASSERT_TRUE(is_valid_utf8(*lent.get()));
    for (std::string_view rest = *lent.get(); !rest.empty();) {
      EXPECT_LT(take_code_point(rest), 0xFFFD);
    }
    *lent.get() += to_field_text(" // \U0001F680");
  }
  EXPECT_EQ(text, original + " // \U0001F680");
}

}  // namespace
}  // namespace windlass::tools
