#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "tools/cli/game_argument.h"
#include "tools/mod/export/export.h"
#include "tools/mod/patches/xdelta.h"

namespace windlass::tools {
namespace {

class DiffCommand final : public Command {
 public:
  std::string summary() const override {
    return "Write the mod folder that turns one game into another";
  }

  std::vector<Option> options() override {
    return {{"OLD", &old_, "The original game", "", true},
            {"NEW", &new_, "The changed game, or an xdelta or BPS patch of the original", "", true},
            {"-o,--output", &output_, "The folder to write", "DIR", true},
            {"--force", &force_, "Write over the files of a mod that is already there"}};
  }

  ExitStatus run() override {
    formats::GameData old_game = open_game_argument(old_);
    formats::GameData new_game =
        is_xdelta(new_) ? apply_xdelta(old_game, new_) : open_game_argument(new_);
    if (!force_) {
      refuse_to_overwrite_mod(output_);
    }
    const GameDifference difference = export_difference(std::move(old_game), std::move(new_game),
                                                        output_, engine::all_builtins());
    print_warnings(difference.warnings);
    fmt::print(stderr, "{}: {} changed file{}\n", output_, difference.files,
               difference.files == 1 ? "" : "s");
    return ExitStatus::Success;
  }

 private:
  std::string old_, new_;
  std::string output_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> make_diff_command() { return std::make_unique<DiffCommand>(); }

}  // namespace windlass::tools
