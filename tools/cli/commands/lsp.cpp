#include <iostream>
#include <memory>

#include "tools/cli/command.h"
#include "tools/lsp/server.h"

namespace windlass::tools {
namespace {

class LspCommand final : public Command {
 public:
  std::string summary() const override {
    return "Serve GML to a text editor, on standard input and output";
  }

  std::vector<Option> options() override {
    return {
        {"--game", &game_, "The game that a mod folder is for; by default one above it", "GAME"},
        {"--stdio", &uses_standard_streams_, "Has no effect; some editors always pass it"}};
  }

  ExitStatus run() override {
    // Otherwise the stream could not tell whether more input waits.
    std::ios::sync_with_stdio(false);
    return lsp::serve(std::cin, std::cout, game_) ? ExitStatus::Success : ExitStatus::BadInput;
  }

 private:
  std::string game_;
  bool uses_standard_streams_ = false;
};

}  // namespace

std::unique_ptr<Command> make_lsp_command() { return std::make_unique<LspCommand>(); }

}  // namespace windlass::tools
