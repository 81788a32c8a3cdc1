#include "engine/frame/builtins.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tools/cli/game_argument.h"
#include "tools/mod/apply.h"

namespace windlass::tools {
namespace {

class BuildCommand final : public Command {
 public:
  std::string summary() const override { return "Make a whole game from a mod folder"; }

  std::vector<Option> options() override {
    return {{"DIR", &folder_, "A mod folder with at least one room", "", true},
            {"-o,--output", &output_, "The data file to write", "FILE", true},
            {"--target", &target_, "The release of GameMaker to build for, such as 2024.13",
             "VERSION"}};
  }

  ExitStatus run() override {
    AppliedMods applied;
    const formats::GameData game = build_game(folder_, engine::all_builtins(), applied, target_);
    print_warnings(applied.warnings);
    require_official_code(applied);
    write_file(output_, formats::write_game(game));
    return ExitStatus::Success;
  }

 private:
  std::string folder_;
  std::string output_;
  std::string target_ = "1.4";
};

}  // namespace

std::unique_ptr<Command> make_build_command() { return std::make_unique<BuildCommand>(); }

}  // namespace windlass::tools
