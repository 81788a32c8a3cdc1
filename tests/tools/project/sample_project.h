#pragma once

#include <string>
#include <string_view>

#include "tests/support/paths.h"
#include "tools/project/build.h"

namespace windlass::testing {

/// A copy of one of the projects beside this file, which a test may change.
class SampleProject {
 public:
  explicit SampleProject(std::string_view name);

  /// Replaces the first `old_text` in a file. The test fails if there is none.
  void edit(std::string_view file, std::string_view old_text, std::string_view new_text) const;
  void remove(std::string_view file) const;

  tools::project::BuiltProject build(const tools::project::BuildOptions& options = {}) const;
  /// As the data file has it.
  formats::GameData open(const tools::project::BuildOptions& options = {}) const;
  std::string error(const tools::project::BuildOptions& options = {}) const;

  ScratchFolder folder;
};

/// A picture's rows: '.' is transparent, 'r', 'g' and 'b' are those colours, and '#' is any other.
std::string rows_of(const formats::GameData& game, RegionId region);

}  // namespace windlass::testing
