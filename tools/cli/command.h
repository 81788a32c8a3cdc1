#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace windlass::tools {

enum class ExitStatus : int {
  Success = 0,
  BadInput = 1,
  BadUsage = 2,
  ScriptError = 3,
  MissingBuiltin = 4,
};

/// One positional argument ("GAME") or option ("-o,--output"), and where its value goes.
struct Option {
  using Target =
      std::variant<bool*, std::string*, std::vector<std::string>*, std::optional<std::int64_t>*>;

  std::string names;
  Target target;
  std::string help;
  /// How the help shows an option's value: FILE, DIR, N.
  std::string value_name;
  bool required = false;
  /// If not empty, the only values allowed.
  std::vector<std::string> choices;
  /// Refuses a number below 0.
  bool is_count = false;
};

/// A subcommand. `commands/<name>.cpp` defines `std::unique_ptr<Command> make_<name>_command()`.
/// Only main.cpp sees the parser's library, whose header is slow to compile.
class Command {
 public:
  virtual ~Command() = default;

  virtual std::string summary() const = 0;
  virtual std::vector<Option> options() = 0;
  /// Exceptions are printed and become the exit status that their type stands for.
  virtual ExitStatus run() = 0;
};

}  // namespace windlass::tools
