#pragma once

#include <memory>

#include "engine/system/input_changes.h"

namespace windlass::engine {
class Speaker;
}

namespace windlass::tools {

class LiveMods;
class OverlayWindow;
class Session;

/// The inspector and debugger around a game in a window. docs/overlay.md is its manual.
class Overlay {
 public:
  struct Options {
    bool starts_open = false;
    /// Nobody may be watching, so an error ends the run unless the overlay is open.
    bool unattended = false;
    /// Where its settings are kept; nowhere if empty.
    std::string settings_file;
  };

  /// `speaker` may be null.
  Overlay(Session& session, const LiveMods& mods, OverlayWindow& window, engine::Speaker* speaker,
          const Options& options);
  ~Overlay();

  /// As the session's, under the debugger.
  void start();
  void step(const engine::InputChanges& input);
  /// Keeps the window alive while the game is paused or being rewound. It returns when a step is
  /// due, the game is over or the window has been closed.
  void wait_for_step();
  /// Steps a second.
  double pace() const;
  /// False for frames that pass too fast to be seen.
  bool shows_frame();

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

}  // namespace windlass::tools
