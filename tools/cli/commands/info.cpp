#include <fmt/core.h>

#include "tools/cli/game_argument.h"
#include "tools/inspect/inventory.h"

namespace windlass::tools {
namespace {

class InfoCommand final : public Command {
 public:
  std::string summary() const override { return "Show a game's name, versions, chunks and counts"; }

  std::vector<Option> options() override {
    return {game_option(game_), {"--json", &json_, "Write JSON"}};
  }

  ExitStatus run() override {
    const ReportStyle style = json_ ? ReportStyle::Json : ReportStyle::Text;
    fmt::print("{}", describe_game(open_game_argument(game_), style));
    return ExitStatus::Success;
  }

 private:
  std::string game_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace windlass::tools
