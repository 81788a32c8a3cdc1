#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/base/files.h"
#include "tools/mod/apply.h"

namespace windlass::engine {
class Game;
}

namespace windlass::tools {

/// A game with mods applied in memory, and applied again whenever one of their files changes.
class LiveMods {
 public:
  /// Throws an Error if the mods do not apply.
  LiveMods(formats::GameData original, std::vector<std::string> folders);

  const std::shared_ptr<const formats::GameData>& data() const { return data_; }
  const AppliedMods& applied() const { return applied_; }
  const std::vector<std::string>& folders() const { return folders_; }
  /// Why the files as they now are cannot be applied. Empty if they have been.
  const std::string& problem() const { return problem_; }

  /// Puts the mods' guest programs and files in their places.
  void bind_guests(engine::Game& game);
  /// Between steps: if a file has changed, gives the game the new mods, or warns and leaves it the
  /// old ones. Returns whether the game has changed.
  bool refresh(engine::Game& game);

 private:
  /// Changes when any file of any mod does.
  std::string fingerprint() const;
  void lay_files_over(engine::Game& game);
  void apply(const formats::GameData* previous);

  std::shared_ptr<const formats::GameData> original_;
  std::vector<std::string> folders_;
  std::shared_ptr<const formats::GameData> data_;
  AppliedMods applied_;
  std::vector<GuestBinding> bound_;
  /// Holds the files that the mods put beside the game.
  std::shared_ptr<TemporaryFolder> files_;
  std::string seen_;
  std::string problem_;
};

}  // namespace windlass::tools
