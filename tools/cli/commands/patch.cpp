#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tools/cli/game_argument.h"
#include "tools/mod/apply.h"
#include "tools/mod/patches/xdelta.h"

namespace windlass::tools {
namespace {

class PatchCommand final : public Command {
 public:
  std::string summary() const override { return "Write a data file with mods applied"; }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"MOD", &mods_, "Mod folders or zips of them, in order; an .xdelta may come first"},
            {"-o,--output", &output_, "The new data file, which may be the old one", "FILE", true}};
  }

  ExitStatus run() override {
    formats::GameData game = open_game_argument(game_);
    refuse_to_replace_archive();
    std::vector<std::string> folders;
    for (const std::string& mod : mods_) {
      if (!is_xdelta(mod)) {
        folders.push_back(mod);
      } else if (folders.empty()) {
        game = apply_xdelta(game, mod);
      } else {
        fail("{}: an xdelta patch fits only an unchanged game, so name it before the folders", mod);
      }
    }
    const AppliedMods applied = apply_mods(game, folders, engine::all_builtins());
    print_warnings(applied.warnings);
    require_official_code(applied);
    write_file(output_, formats::write_game(game));
    return ExitStatus::Success;
  }

 private:
  void refuse_to_replace_archive() const {
    if (is_file(game_) && is_inside(output_, game_) &&
        !as_text(read_file(game_).bytes()).starts_with("FORM")) {
      fail("{}: holds more than the data file, so the output cannot take its place", game_);
    }
  }

  std::string game_;
  std::vector<std::string> mods_;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> make_patch_command() { return std::make_unique<PatchCommand>(); }

}  // namespace windlass::tools
