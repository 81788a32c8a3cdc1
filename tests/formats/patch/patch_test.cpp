#include "formats/patch/patch.h"

#include <gtest/gtest.h>

#include <string>

#include "formats/base/files.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

using namespace windlass;
using namespace windlass::formats;
using namespace windlass::testing;

namespace {

std::string noise(std::uint32_t seed, int size, int letters) {
  std::string text;
  for (int i = 0; i < size; ++i) {
    seed = seed * 1103515245 + 12345;
    text += static_cast<char>((seed >> 16) % letters + (i / 500 % 2 == 0 ? 32 : 128));
  }
  return text;
}

const std::string old_file = noise(1, 40000, 90);
const std::string new_file = old_file.substr(0, 9000) + noise(2, 4000, 30) +
                             old_file.substr(9100, 20900) + std::string(300, 'x') +
                             noise(3, 600, 20) + noise(3, 600, 20) + old_file.substr(20000);

std::string patched(std::string_view source, Bytes patch) {
  return std::string(as_text(apply_patch(as_bytes(source), patch, "p")));
}

}  // namespace

// The samples were made from the two texts above by `xdelta3 -e -A -W 16384 -S KIND`.
TEST(Patches, ThoseOfXdelta3AreRead) {
  for (const std::string kind : {"none", "lzma", "djw"}) {
    const Blob patch =
        read_file(source_path("tests/formats/patch/samples/" + kind + ".xdelta").string());
    EXPECT_TRUE(patched(old_file, patch.bytes()) == new_file) << kind;
    EXPECT_THROW(patched(new_file, patch.bytes()), WrongPatchSource);
    EXPECT_NE(error_of([&] {
                patched(old_file, patch.bytes().first(patch.size() - 3));
              }).find("cannot be read"),
              std::string::npos);
  }
}

TEST(Patches, OursAreSmallAndGiveTheTarget) {
  using enum PatchCompression;
  for (const auto& [format, compression] : {std::pair(PatchFormat::Bps, None),
                                            {PatchFormat::Vcdiff, None},
                                            {PatchFormat::Vcdiff, Djw},
                                            {PatchFormat::Vcdiff, Lzma}}) {
    for (const std::string& source : {old_file, std::string()}) {
      for (const std::string& target : {new_file, std::string(), std::string(200, 'a')}) {
        const auto patch = make_patch(as_bytes(source), as_bytes(target), format, compression);
        EXPECT_TRUE(patched(source, patch) == target);
        EXPECT_TRUE(source.empty() || patch.size() < 5700) << patch.size();
      }
    }
  }
}

TEST(Patches, BpsHasItsFourActions) {
  using namespace std::string_literals;
  // "ab" from the same place, the new "X", "de" from 3, then four from the target's 2, which
  // overlap.
  const std::string patch = "BPS1\x85\x89\x80\x84\x81X\x86\x86\x8F\x84"s +
                            "\x65\xD8\x87\x85\xBB\x36\x0F\xD1\xAA\xB5\x8D\xF5"s;
  EXPECT_EQ(patched("abcde", as_bytes(patch)), "abXdeXdeX");
  EXPECT_THROW(patched("abcdf", as_bytes(patch)), WrongPatchSource);
}
