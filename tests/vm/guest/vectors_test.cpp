#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "formats/base/error.h"
#include "tests/support/paths.h"
#include "tests/vm/guest/harness.h"

namespace windlass::testing {
namespace {

struct GuestVector {
  std::filesystem::path path;
  const vm::GuestMachine* machine;

  Blob program() const { return blob_of(read_whole_file(path)); }
  /// Empty if there is no such file.
  std::string beside(const char* ending) const {
    return read_whole_file(std::filesystem::path(path).replace_extension(ending));
  }
};

std::vector<GuestVector> guest_vectors() {
  std::vector<GuestVector> all;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(source_path("tests/vm/guest/vectors"))) {
    if (const vm::GuestMachine* machine = vm::guest_for_file(file.path().string())) {
      all.push_back({file.path(), machine});
    }
  }
  std::ranges::sort(all, {}, &GuestVector::path);
  return all;
}

Blob reassembled(const vm::GuestMachine& machine, const Blob& program) {
  return Blob(machine.assemble("text", machine.disassemble("test", program)));
}

TEST(GuestVectors, GiveTheirOutputAndStatus) {
  ASSERT_GE(guest_vectors().size(), 39U);
  for (const GuestVector& vector : guest_vectors()) {
    SCOPED_TRACE(vector.path);
    const GuestOutcome outcome = run_guest(*vector.machine, vector.program(), vector.beside(".in"));
    EXPECT_EQ(outcome.output, vector.beside(".out"));
    EXPECT_EQ(outcome.status, std::stoi("0" + vector.beside(".exit")));
    EXPECT_EQ(!outcome.complaint.empty(), vector.path.stem().string().starts_with("err_"));
  }
}

TEST(GuestVectors, PrintTheSameInAGame) {
  for (const GuestVector& vector : guest_vectors()) {
    if (!vector.beside(".in").empty() || vector.path.stem() == "err_version") {
      continue;
    }
    SCOPED_TRACE(vector.path);
    std::string expected = vector.beside(".out");
    expected += expected.empty() || expected.ends_with('\n') ? "" : "\n";
    GuestHost host;
    host.install("first", *vector.machine, vector.program());
    host.call_script("first");
    host.call_script("first");
    EXPECT_EQ(host.printed, expected + expected);
  }
}

TEST(GuestVectors, AssembleAgainFromTheirDisassembly) {
  for (const GuestVector& vector : guest_vectors()) {
    if (vector.machine->assembly_ending().empty()) {
      continue;
    }
    SCOPED_TRACE(vector.path);
    const Blob again = reassembled(*vector.machine, vector.program());
    // That one's names are in an order of their own.
    if (vector.path.stem() == "raw_opcodes") {
      EXPECT_EQ(run_guest(*vector.machine, again).output, vector.beside(".out"));
    } else {
      EXPECT_EQ(as_text(again.bytes()), read_whole_file(vector.path));
    }
  }
}

TEST(GuestVectors, AreRefusedOrRunToAnEndWhenDamaged) {
  constexpr vm::Budget small{.steps = 2000, .memory_bytes = 1 << 20};
  std::minstd_rand random(1);
  for (const GuestVector& vector : guest_vectors()) {
    for (int round = 0; round < 8; ++round) {
      std::string bytes = read_whole_file(vector.path);
      const std::size_t at = random() % bytes.size();
      bytes[at] = static_cast<char>(random());
      bytes.resize(round % 4 == 0 ? at : bytes.size());
      SCOPED_TRACE(fmt::format("{} at {}", vector.path.string(), at));
      const GuestOutcome outcome = run_guest(*vector.machine, blob_of(bytes), {}, small);
      if (outcome.complaint.empty()) {
        EXPECT_TRUE(outcome.status == 0 || vector.machine->name() == "gbyc");
      } else {
        EXPECT_NE(outcome.status, 0);
        EXPECT_TRUE(outcome.complaint.starts_with("test: ")) << outcome.complaint;
      }
      if (vector.machine->name() == "gbyc") {
        EXPECT_EQ(as_text(reassembled(*vector.machine, blob_of(bytes)).bytes()), bytes);
      }
    }
  }
}

}  // namespace
}  // namespace windlass::testing
