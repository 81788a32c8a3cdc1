#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/project/assets/assets.h"

namespace windlass::vm {
class BuiltinTable;
}

// Builds a GameMaker source project into a game. docs/projects.md describes the steps.
namespace windlass::tools::project {

struct BuildOptions {
  /// A release such as "2024.13". If empty, that of the IDE that saved the project.
  std::string target;
  /// If empty, the project's default.
  std::string configuration;
  /// Keeps the slow results for the next build; see `usual_cache_file`. Empty for none.
  std::string cache_file;
};

struct BuiltProject {
  formats::GameData game;
  /// Included files, streamed sounds, audio groups and the libraries of extensions.
  std::vector<OutputFile> files;
  std::vector<std::string> warnings;
};

/// The .yyp or .project.gmx file that a path names, or that its folder holds. Empty if there is
/// none. A folder with several is an Error.
std::string find_project_file(const std::string& path);

/// The first step of a build, in either format.
Project read_project(const std::string& file, const BuildOptions& options);
BuiltProject build_project(const std::string& project_file, const BuildOptions& options,
                           const vm::BuiltinTable& builtins);

/// Writes the data file, and the other files into its folder.
void write_built_project(const BuiltProject& built, const std::string& data_file);

/// The game as it would be read from its data file. Its other files are in a temporary folder.
formats::GameData open_built_project(const BuiltProject& built);

}  // namespace windlass::tools::project
