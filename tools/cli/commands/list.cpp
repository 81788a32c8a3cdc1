#include <fmt/core.h>

#include "tools/cli/game_argument.h"
#include "tools/inspect/inventory.h"

namespace windlass::tools {
namespace {

class ListCommand final : public Command {
 public:
  std::string summary() const override { return "List a game's code entries, assets or names"; }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"KIND", &kind_, "What to list", "", true, listable_kinds()},
            {"--json", &json_, "Write JSON"}};
  }

  ExitStatus run() override {
    const ReportStyle style = json_ ? ReportStyle::Json : ReportStyle::Text;
    fmt::print("{}", list_game(open_game_argument(game_), kind_, style));
    return ExitStatus::Success;
  }

 private:
  std::string game_;
  std::string kind_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_list_command() { return std::make_unique<ListCommand>(); }

}  // namespace windlass::tools
