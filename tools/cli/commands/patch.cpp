#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/writer.h"
#include "tools/cli/game_argument.h"
#include "tools/compiler/release_check.h"
#include "tools/mod/apply.h"
#include "tools/mod/output/output.h"

namespace windlass::tools {
namespace {

class PatchCommand final : public Command {
 public:
  std::string summary() const override {
    return "Write a data file, or a patch for one, with mods applied";
  }

  std::vector<Option> options() override {
    return {
        game_option(game_),
        {"MOD", &mods_, "Mod folders, xdelta or BPS patches, translations or zips, in order"},
        {"-o,--output", &output_,
         "The new data file, which may be the old one; or an .xdelta or .bps", "FILE", true},
        {"--compression", &compression_, "Of an .xdelta", "KIND", false, {"lzma", "djw", "none"}}};
  }

  ExitStatus run() override {
    const formats::GameData original = open_game_argument(game_);
    refuse_to_replace_archive();
    formats::GameData game = original;
    const AppliedMods applied = apply_mods(game, mods_, engine::all_builtins());
    print_warnings(applied.warnings);
    print_warnings(warn_of_absent_builtins(game, engine::all_builtins(), &original));
    require_official_code(applied);
    std::vector<std::string> notes;
    if (formats::patch_format_for_name(output_)) {
      using enum formats::PatchCompression;
      notes = write_patches(original, game, applied.files, output_,
                            compression_ == "lzma" ? Lzma : (compression_ == "djw" ? Djw : None));
    } else {
      write_file(output_, formats::write_game(game));
      notes = write_game_files(applied.files, parent_path(output_));
    }
    for (const std::string& note : notes) {
      fmt::print(stderr, "{}\n", printable(note));
    }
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
  std::string compression_ = "lzma";
};

}  // namespace

std::unique_ptr<Command> make_patch_command() { return std::make_unique<PatchCommand>(); }

}  // namespace windlass::tools
