#include "tools/project/build.h"

#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "tools/cli/game_argument.h"
#include "tools/compiler/release_check.h"
#include "tools/mod/apply.h"
#include "tools/mod/output/output.h"
#include "tools/session/playable.h"

namespace windlass::tools {
namespace {

class BuildCommand final : public Command {
 public:
  std::string summary() const override {
    return "Make a whole game from a GameMaker project or a mod folder";
  }

  std::vector<Option> options() override {
    return {{"DIR", &source_,
             "A .yyp or .project.gmx file or its folder, or a mod folder with a room", "", true},
            {"-o,--output", &output_,
             "The data file to write; a project's other files go beside it", "FILE", true},
            {"--target", &build_.target, "The release of GameMaker to build for, such as 2024.13",
             "VERSION"},
            {"--config", &build_.configuration, "The project's configuration", "NAME"},
            {"--no-cache", &no_cache_,
             "Neither use nor keep the pictures and sounds of the last build"}};
  }

  ExitStatus run() override {
    const std::string project_file = project::find_project_file(source_);
    project_file.empty() ? build_mod_folder() : build_source_project(project_file);
    return ExitStatus::Success;
  }

 private:
  void build_source_project(const std::string& file) {
    build_.cache_file = no_cache_ ? "" : project::usual_cache_file(file);
    const project::BuiltProject built =
        project::build_project(file, build_, engine::all_builtins());
    print_warnings(built.warnings);
    print_warnings(warn_of_absent_builtins(built.game, engine::all_builtins()));
    project::write_built_project(built, output_);
  }

  void build_mod_folder() const {
    if (!build_.configuration.empty()) {
      fail("{}: holds no .yyp or .project.gmx file, and only a project has configurations",
           source_);
    }
    AppliedMods applied;
    const formats::GameData game =
        build_game(source_, engine::all_builtins(), applied, build_.target);
    print_warnings(applied.warnings);
    print_warnings(warn_of_absent_builtins(game, engine::all_builtins()));
    require_official_code(applied);
    write_file(output_, formats::write_game(game));
    write_game_files(applied.files, parent_path(output_));
  }

  std::string source_;
  std::string output_;
  project::BuildOptions build_;
  bool no_cache_ = false;
};

}  // namespace

std::unique_ptr<Command> make_build_command() { return std::make_unique<BuildCommand>(); }

}  // namespace windlass::tools
