#include <CLI/CLI.hpp>
#include <memory>

#include "tools/cli/command.h"
#include "tools/cli/guarded_run.h"

namespace windlass::tools {

#define WINDLASS_FILE(name) std::unique_ptr<Command> make_##name##_command();
#include "tools/cli/commands.inc"
#undef WINDLASS_FILE

namespace {

void declare_option(CLI::App& app, const Option& option) {
  CLI::Option* declared = std::visit(
      [&]<typename T>(T* target) {
        if constexpr (std::is_same_v<T, bool>) {
          return app.add_flag(option.names, *target, option.help);
        } else {
          return app.add_option(option.names, *target, option.help)->type_name(option.value_name);
        }
      },
      option.target);
  declared->required(option.required);
  if (option.names.starts_with('-')) {
    // A repeatable option takes one value each time, so that it cannot swallow GAME.
    declared->allow_extra_args(false);
  }
  if (option.is_count) {
    declared->check([](const std::string& text) {
      return text.starts_with('-') ? "takes a number from 0 up, not " + text : "";
    });
  }
  if (!option.choices.empty()) {
    declared->check(CLI::IsMember(option.choices));
  }
}

ExitStatus run_program(int argc, char** argv) {
  std::vector<std::pair<std::string, std::unique_ptr<Command>>> commands;
#define WINDLASS_FILE(name) commands.emplace_back(#name, make_##name##_command());
#include "tools/cli/commands.inc"
#undef WINDLASS_FILE

  CLI::App app("Plays, inspects and patches compiled GameMaker games.", "windlass");
  app.set_version_flag("--version", "windlass " WINDLASS_VERSION);
  app.require_subcommand(0, 1);
  for (const auto& [name, command] : commands) {
    CLI::App* subcommand = app.add_subcommand(name, command->summary());
    for (const Option& option : command->options()) {
      declare_option(*subcommand, option);
    }
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::Success : ExitStatus::BadUsage;
  }
  for (const auto& [name, command] : commands) {
    if (app.got_subcommand(name)) {
      return run_guarded(*command);
    }
  }
  std::cerr << app.help();
  return ExitStatus::BadUsage;
}

}  // namespace
}  // namespace windlass::tools

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared option can throw here.
int main(int argc, char** argv) {
  return static_cast<int>(windlass::tools::run_program(argc, argv));
}
