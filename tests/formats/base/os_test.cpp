#include "formats/base/os.h"

#include <gtest/gtest.h>

#include "formats/base/files.h"

namespace windlass {
namespace {

std::string sparse_copy_of(Bytes bytes) {
  std::string copy(bytes.size(), '?');
  os::copy_sparsely(bytes, copy.data());
  return copy;
}

TEST(SparseCopy, GivesTheBytesOfMappedFilesAndOfPlainMemory) {
  const TemporaryFolder folder;
  const std::string path = join_path(folder.path(), "mapped");
  write_file(path, as_bytes("first file"));
  const Blob first = os::map_file(path);
  write_file(path, as_bytes("its replacement"));
  const Blob second = os::map_file(path);

  EXPECT_EQ(sparse_copy_of(first.bytes().subspan(6)), "file");
  EXPECT_EQ(sparse_copy_of(second.bytes().first(3)), "its");
  EXPECT_EQ(sparse_copy_of(as_bytes("no file")), "no file");
}

}  // namespace
}  // namespace windlass
