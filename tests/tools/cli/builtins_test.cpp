#include "engine/frame/builtins.h"

#include <gtest/gtest.h>

#include "formats/base/text.h"
#include "tests/support/paths.h"
#include "tools/inspect/builtin_listing.h"

namespace windlass::testing {
namespace {

TEST(BuiltinsPage, IsWhatTheTableGives) {
  EXPECT_TRUE(read_text_file(source_path("docs/builtins.md").string()) ==
              tools::list_builtins(engine::all_builtins()))
      << "Run: build/windlass builtins > docs/builtins.md";
}

}  // namespace
}  // namespace windlass::testing
