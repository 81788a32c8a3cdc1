#include "engine/frame/builtins.h"

#include <fmt/core.h>

#include <memory>

#include "tools/cli/command.h"
#include "tools/inspect/builtin_listing.h"

namespace windlass::tools {
namespace {

class BuiltinsCommand : public Command {
 public:
  std::string summary() const override {
    return "List the built-in functions and variables by topic";
  }
  std::vector<Option> options() override { return {}; }

  ExitStatus run() override {
    fmt::print("{}", list_builtins(engine::all_builtins()));
    return ExitStatus::Success;
  }
};

}  // namespace

std::unique_ptr<Command> make_builtins_command() { return std::make_unique<BuiltinsCommand>(); }

}  // namespace windlass::tools
