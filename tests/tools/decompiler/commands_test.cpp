#include <gtest/gtest.h>

#include <map>
#include <memory>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tests/support/paths.h"
#include "tests/tools/decompiler/fixture.h"
#include "tools/cli/command.h"

namespace windlass::tools {
std::unique_ptr<Command> make_decompile_command();
std::unique_ptr<Command> make_find_command();
}  // namespace windlass::tools

using namespace windlass;
using namespace windlass::testing;

namespace {

class CodeCommands : public ::testing::Test {
 protected:
  CodeCommands() {
    SampleGame game;
    game.compile("score = 2;", "reset");
    game.compile("if (score > 2) reset();", "check");
    // A jump into the middle of an assignment.
    const CodeId odd = game.compile("if (a) lives = 3;", "odd");
    std::vector<formats::Instruction> code = game.code(odd);
    --code[2].target;
    game.replace(odd, code);
    write_file((folder_ / "data.win").string(), formats::write_game(game.data));
  }

  void run(const std::unique_ptr<tools::Command>& command,
           std::map<std::string, std::string> arguments) {
    arguments["GAME"] = (folder_ / "data.win").string();
    for (const tools::Option& option : command->options()) {
      const auto given = arguments.find(option.names);
      if (given == arguments.end()) {
        continue;
      }
      if (const auto* text = std::get_if<std::string*>(&option.target)) {
        **text = given->second;
      } else if (const auto* flag = std::get_if<bool*>(&option.target)) {
        **flag = true;
      } else {
        std::get<std::vector<std::string>*>(option.target)->push_back(given->second);
      }
    }
    ::testing::internal::CaptureStdout();
    ::testing::internal::CaptureStderr();
    EXPECT_NO_THROW(EXPECT_EQ(command->run(), tools::ExitStatus::Success));
    errors_ = ::testing::internal::GetCapturedStderr();
    output_ = ::testing::internal::GetCapturedStdout();
  }

  ScratchFolder folder_;
  std::string output_;
  std::string errors_;
};

}  // namespace

TEST_F(CodeCommands, DecompileOneEntry) {
  run(tools::make_decompile_command(), {{"ENTRY", "gml_Script_reset"}});
  EXPECT_EQ(output_, "score = 2;\n");
  EXPECT_EQ(errors_, "");
}

TEST_F(CodeCommands, DecompileToAFolderAndReportAssembly) {
  run(tools::make_decompile_command(), {{"-o,--output", (folder_ / "mod/code").string()}});
  EXPECT_EQ(folder_.read("mod/code/gml_Script_check.gml"), "if (score > 2) {\n    reset();\n}\n");
  EXPECT_NE(folder_.read("mod/code/gml_Script_odd.asm").find("lives"), std::string::npos);
  EXPECT_EQ(output_, "");
  EXPECT_TRUE(errors_.starts_with("windlass: gml_Script_odd is written as assembly: at offset"));
}

TEST_F(CodeCommands, FindInEveryEntry) {
  run(tools::make_find_command(), {{"NAME", "score"}});
  EXPECT_EQ(output_,
            "gml_Script_reset:1: write: score = 2;\n"
            "gml_Script_check:1: read: if (score > 2) {\n");
}

TEST_F(CodeCommands, FindOneRoleAsJson) {
  run(tools::make_find_command(), {{"NAME", "score"}, {"--role", "write"}, {"--json", ""}});
  EXPECT_EQ(output_, R"([
  {
    "entry": "gml_Script_reset",
    "line": 1,
    "role": "write",
    "text": "score = 2;"
  }
]
)");
}

TEST_F(CodeCommands, FindSuggestsANearName) {
  run(tools::make_find_command(), {{"NAME", "scorre"}});
  EXPECT_EQ(output_, "");
  EXPECT_NE(errors_.find("did you mean score"), std::string::npos);
}
