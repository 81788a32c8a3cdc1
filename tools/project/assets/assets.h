#pragma once

#include <string>
#include <vector>

#include "tools/project/assets/cache.h"
#include "tools/project/model/project.h"

// The steps that turn a project's pictures and sounds into parts of its game.
namespace windlass::tools::project {

/// A file that goes beside the data file.
struct OutputFile {
  /// Relative to the game's folder.
  std::string name;
  Blob content;
};

/// Makes the frames and masks of sprites, the pictures of backgrounds and fonts, and the pages.
void build_graphics(Project& project, BuildCache& cache);
/// Gives the streamed sounds and the files of audio groups.
std::vector<OutputFile> build_sounds(Project& project, BuildCache& cache);

/// As `Project::find_file`, but also empty for a file with nothing in it, and for the pointer that
/// Git LFS leaves in a file's place.
std::string find_media_file(const Project& project, const std::string& relative);

}  // namespace windlass::tools::project
