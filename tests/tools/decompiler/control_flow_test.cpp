#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/tools/decompiler/fixture.h"

using namespace windlass::testing;

TEST(DecompileBranches, ChainsOfElseIf) {
  expect_kept(R"(
if (a == 1) {
    b = 10;
} else if (a == 2) {
    if (c > 0) {
        b = 20;
    }
} else {
    b = 30;
}
)");
}

TEST(DecompileBranches, ALongChainIsNotDeepNesting) {
  std::string source = "if (a == 0) {\n    b = 2;\n}";
  for (int i = 1; i < 180; ++i) {
    source += fmt::format(" else if (a == {0}) {{\n    b = {0};\n}}", i);
  }
  expect_kept(source + "\n");
}

TEST(DecompileBranches, EmptyArms) {
  expect_kept("if (a > 0) {\n} else {\n    b = 2;\n}\n");
  expect_kept("if (a > 0) {\n    b = 2;\n} else {\n}\n");
}

TEST(DecompileBranches, ShortCircuitsKeepTheirGrouping) {
  expect_kept("r = a && b && c;\nr = (a && b) || !c;\nr = a && (b || c) && d;\nr = a ^^ b;\n");
}

TEST(DecompileBranches, TernariesInsideExpressions) {
  expect_kept("r = 2 + (a > 0 ? b : c);\nr = a && b ? (c ? 2 : 3) : max(d ? 4 : 5, 6);\n", studio2);
}

TEST(DecompileLoops, EachKindWithBreakAndContinue) {
  const std::string body = R"( {
    if (a > 0) {
        continue;
    }
    if (b > 0) {
        if (c > 0) {
            continue;
        }
        break;
    }
    show_debug_message(a);
})";
  for (const char* head :
       {"while (a < 9)", "for (var i = 0; i < 9; i++)", "repeat (a)", "with (obj_wall)"}) {
    expect_kept(head + body + "\n");
  }
  expect_kept("do" + body + " until (a > 9);\n");
}

TEST(DecompileLoops, LoopsThatShareTheirFirstInstruction) {
  expect_kept(R"(
do {
    do {
        while (a < 3) {
            a++;
        }
    } until (b > 0);
} until (c > 0);
)");
}

TEST(DecompileLoops, AWhileThatContinuesIsNoFor) {
  expect_kept(R"(
i = 0;
while (i < 9) {
    if (a > 0) {
        continue;
    }
    i++;
}
)");
}

TEST(DecompileLoops, ContinueAsTheLastStatementOfAnInnerIf) {
  expect_kept(R"(
for (i = 0; i < 9; i += 2) {
    if (a > 0) {
        if (b > 0) {
            continue;
        }
    }
}
)");
}

TEST(DecompileLoops, LeavingNestedLoops) {
  expect_kept(R"(
with (obj_wall) {
    repeat (3) {
        if (x > 0) {
            return id;
        }
        exit;
    }
}
)");
}

TEST(DecompileSwitch, FallThroughAndDefaultInTheMiddle) {
  expect_kept(R"(
switch (a) {
    case 1:
    case 2:
        b = 2;
    default:
        if (c > 0) {
            break;
        }
        b = 3;
        break;
    case "three":
        exit;
}
)");
}

TEST(DecompileSwitch, FewCases) {
  expect_kept("switch (a) {\n}\n");
  expect_kept("switch (a) {\n    default:\n        b = 2;\n}\n");
  expect_kept("switch (a) {\n    case 1:\n        break;\n}\n");
}

TEST(DecompileSwitch, ContinueThroughTwoSwitches) {
  expect_kept(R"(
for (i = 0; i < 9; i++) {
    switch (a) {
        case 1:
            switch (b) {
                case 2:
                    continue;
            }
            break;
    }
    c = 2;
}
)");
}
