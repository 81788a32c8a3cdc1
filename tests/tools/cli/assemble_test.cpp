#include <gtest/gtest.h>

#include <memory>

#include "formats/base/error.h"
#include "tests/support/paths.h"
#include "tools/cli/command.h"

namespace windlass::tools {

std::unique_ptr<Command> make_assemble_command();

namespace {

void run_assemble(const std::filesystem::path& input, const std::filesystem::path& output = {},
                  const std::string& machine = {}) {
  const std::unique_ptr<Command> command = make_assemble_command();
  const std::vector<Option> options = command->options();
  *std::get<std::string*>(options.at(0).target) = input.string();
  *std::get<std::string*>(options.at(1).target) = output.string();
  *std::get<std::string*>(options.at(2).target) = machine;
  EXPECT_EQ(command->run(), ExitStatus::Success);
}

TEST(AssembleCommand, TakesTheMachineFromEitherEnding) {
  const testing::ScratchFolder folder;
  run_assemble(folder.write("a.bcasm", "result 0x102"));
  EXPECT_EQ(folder.read("a.bc"), "\xFE\2\1\2");
  run_assemble(folder.write("b.txt", ".function main\nhalt"), folder / "out/b.gsc");
  EXPECT_TRUE(folder.read("out/b.gsc").starts_with("GSVM"));
  EXPECT_THROW(run_assemble(folder / "b.txt"), Error);
}

TEST(AssembleCommand, LosesNothingWhenItFails) {
  const testing::ScratchFolder folder;
  folder.write("a.bc", "print");
  EXPECT_THROW(run_assemble(folder.write("a.bcasm", "fly")), Error);
  EXPECT_THROW(run_assemble(folder / "a.bc", {}, "gbyc"), Error);
  EXPECT_EQ(folder.read("a.bc"), "print");
}

}  // namespace
}  // namespace windlass::tools
