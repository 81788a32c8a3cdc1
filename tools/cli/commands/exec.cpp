#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/frame/builtins.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/base/error.h"
#include "formats/base/text.h"
#include "tools/cli/command.h"
#include "tools/cli/memory_option.h"
#include "tools/compiler/standalone.h"
#include "vm/guest/guest_machine.h"

namespace windlass::tools {
namespace {

class ExecCommand : public Command {
 public:
  std::string summary() const override { return "Runs one script with no game"; }

  std::vector<Option> options() override {
    std::vector<std::string> machines = {"gml"};
    for (const vm::GuestMachine* guest : vm::guest_machines()) {
      machines.emplace_back(guest->name());
    }
    const std::vector<std::string> flavours = {"classic", "studio2", "modern"};
    return {
        {"FILE", &file_, "A .gml, .bc, .gsc, .bvm or .hvm file", "", true},
        {"--vm", &machine_, "The machine, if the ending does not tell", "NAME", false, machines},
        {"--gml", &flavour_, "Which GML; by default the oldest that fits", "KIND", false, flavours},
        {"--seed", &seed_, "Seeds GML's random generator", "N"},
        {"--save-dir", &save_folder_, "The folder that a GML script may write to", "DIR"},
        {"--strict", &strict_, "Stop at the first call of a missing built-in"},
        memory_option(max_memory_),
    };
  }

  ExitStatus run() override {
    if (machine_ == "gml" || (machine_.empty() && ascii_lower(file_).ends_with(".gml"))) {
      run_gml();
      return ExitStatus::Success;
    }
    const vm::GuestMachine* guest =
        machine_.empty() ? vm::guest_for_file(file_) : vm::find_guest(machine_);
    if (guest == nullptr) {
      fail("{}: its ending is not .gml, .bc, .gsc, .bvm or .hvm; name its machine with --vm",
           file_);
    }
    return static_cast<ExitStatus>(guest->run_file(file_));
  }

 private:
  void run_gml() const {
    const StandaloneScript script = compile_standalone(
        file_, read_text_file(file_), flavour_named(flavour_), engine::all_builtins());
    limit_memory(max_memory_, *script.game);
    engine::GameOptions options{
        .save_folder = save_folder_, .strict = strict_, .virtual_clock = false};
    if (seed_) {
      options.seed = static_cast<std::uint32_t>(*seed_);
    }
    engine::HeadlessPlatform platform(engine::HeadlessPlatform::pixels_for(*script.game));
    engine::Game game(script.game, platform, options);
    script.run(game);
  }

  std::string file_;
  std::string machine_;
  std::string flavour_;
  std::string save_folder_;
  std::optional<std::int64_t> seed_;
  std::optional<std::int64_t> max_memory_;
  bool strict_ = false;
};

}  // namespace

std::unique_ptr<Command> make_exec_command() { return std::make_unique<ExecCommand>(); }

}  // namespace windlass::tools
