#include <memory>

#include "tools/cli/game_argument.h"
#include "tools/editor/editor.h"

namespace windlass::tools {
namespace {

class EditCommand final : public Command {
 public:
  std::string summary() const override { return "Browse a game, and make a mod of it in a window"; }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"--mod", &mod_, "The mod folder to open or make; by default NAME-edits, here", "DIR"}};
  }

  ExitStatus run() override {
    editor::edit(game_, mod_);
    return ExitStatus::Success;
  }

 private:
  std::string game_, mod_;
};

}  // namespace

std::unique_ptr<Command> make_edit_command() { return std::make_unique<EditCommand>(); }

}  // namespace windlass::tools
