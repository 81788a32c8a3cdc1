#include <gtest/gtest.h>

#include "tests/tools/decompiler/fixture.h"

using namespace windlass::testing;

TEST(DecompileLocals, DeclaredAtTheFirstAssignment) {
  EXPECT_EQ(redone("var a, b; a = 2; b = a; a = b;"), "var a = 2;\nvar b = a;\na = b;\n");
}

TEST(DecompileLocals, DeclaredAgainInEachBlockThatHasItsOwnUse) {
  expect_kept(R"(
for (var i = 0; i < 2; i++) {
    var n = i;
}

for (var i = 0; i < 3; i++) {
    var n = i;
}
)");
}

TEST(DecompileLocals, HoistedToTheBlockThatHoldsAllUses) {
  expect_kept(R"(
if (a > 0) {
    b = 2;
    var m, n;
    if (c > 0) {
        m = 2;
        n = 3;
    }
    d = m + n;
}
)");
}

TEST(DecompileLocals, ACounterThatOutlivesItsLoop) {
  expect_kept("var i;\nfor (i = 0; i < 2; i++) {\n    a = 2;\n}\n\nreturn i;\n");
}

TEST(DecompileLocals, AnArrayThatIsNeverAssignedWhole) { expect_kept("var a;\na[0] = 2;\n"); }
