#pragma once

#include <memory>
#include <optional>
#include <string>

#include "formats/datawin/game_data.h"
#include "tools/session/session.h"

namespace windlass::tools {

/// The games of one run: the one that was named, and those that `game_change` then asks for. They
/// share their saves and the count of frames. The mods are for the named game, whenever it runs.
class GameChain {
 public:
  explicit GameChain(const PlayOptions& options) : given_(options), current_(options) {}

  bool over() const { return over_; }
  /// Opens the game whose turn it is, and settles its options. Throws an Error.
  formats::GameData open();
  const PlayOptions& options() const { return current_; }
  Handover take_handover() { return std::move(handover_); }
  /// Moves on to the game that the session's game asked for, or else finishes the session.
  void finish(Session& session);

 private:
  formats::GameData open_first();

  const PlayOptions& given_;
  PlayOptions current_;
  Handover handover_;
  std::optional<engine::GameChange> change_;
  bool over_ = false;
  std::string first_file_;
  /// Keeps the folder of a launcher that came in an archive.
  std::shared_ptr<const void> folder_owner_;
};

}  // namespace windlass::tools
