#include "tools/mod/export/export.h"

#include "tools/cli/game_argument.h"

namespace windlass::tools {
namespace {

class ExportCommand final : public Command {
 public:
  std::string summary() const override { return "Write a game's code and assets as a mod folder"; }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"-o,--output", &output_, "The folder to write", "DIR", true},
            {"--force", &force_, "Write over the files of a mod that is already there"}};
  }

  ExitStatus run() override {
    formats::GameData game = open_game_argument(game_);
    if (!force_) {
      refuse_to_overwrite_mod(output_);
    }
    print_warnings(export_game(std::move(game), output_));
    return ExitStatus::Success;
  }

 private:
  std::string game_;
  std::string output_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> make_export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace windlass::tools
