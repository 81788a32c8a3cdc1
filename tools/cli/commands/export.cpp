#include "tools/mod/export/export.h"

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "tools/cli/game_argument.h"
#include "tools/mod/translation/catalogue_files.h"

namespace windlass::tools {
namespace {

class ExportCommand final : public Command {
 public:
  std::string summary() const override {
    return "Write a game as a mod folder, or its texts for translators";
  }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"-o,--output", &output_, "The folder to write, or a .po or .csv file for the texts",
             "DIR", true},
            {"--force", &force_, "Write over the files of a mod that is already there"}};
  }

  ExitStatus run() override {
    formats::GameData game = open_game_argument(game_);
    if (is_catalogue_name(output_) && !is_folder(output_)) {
      if (!force_ && is_file(output_)) {
        fail("{}: exists, and may hold someone's translations. Name another file, or use --force",
             output_);
      }
      fmt::print(stderr, "{}: {} texts\n", output_, export_texts(std::move(game), output_));
      return ExitStatus::Success;
    }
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
