#include "formats/archive/archive.h"

#include <gtest/gtest.h>

#include "formats/base/files.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

using namespace windlass;
using namespace windlass::formats;
using namespace windlass::testing;

namespace {

void unpack_sample(const std::string& name, const ScratchFolder& folder) {
  unpack_archive(read_file(source_path("tests/formats/archive/samples/" + name).string()).bytes(),
                 name, folder.path().string());
}

}  // namespace

// 7-Zip made both samples.
TEST(Archives, Deflate64ReachesBackFurtherThanDeflate) {
  const ScratchFolder folder;
  unpack_sample("deflate64.zip", folder);
  const std::string text = folder.read("far.txt");
  ASSERT_EQ(text.size(), 40600U);
  EXPECT_EQ(text.substr(0, 300), text.substr(40300));
  EXPECT_EQ(folder.read("a.txt"), "hi\n");
}

TEST(Archives, EncryptedNamesAreNotCalledDamage) {
  EXPECT_NE(error_of([] { unpack_sample("locked.7z", ScratchFolder()); }).find("password"),
            std::string::npos);
}
