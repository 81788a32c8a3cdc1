#pragma once

#include <string>

namespace windlass::tools {

/// What the overlay remembers from run to run, for all games.
struct OverlaySettings {
  /// In the user's folder for configuration.
  static std::string usual_path();
  /// What the file lacks or has wrong keeps its default.
  static OverlaySettings parse(std::string_view text);
  std::string text() const;

  bool operator==(const OverlaySettings&) const = default;

  /// By SDL's names.
  std::string open_key = "F1";
  std::string rewind_key = "F7";
  /// 0 goes by the screen.
  float scale = 0;
  /// Of the open overlay, before scaling.
  float width = 1280, height = 720;
  /// The parts of the width and of the height that the game's picture gets.
  float left_share = 0.43F, top_share = 0.56F;
  std::string main_tab = "Instances";
  std::string lower_tab = "Console";
  /// 0 records nothing.
  float rewind_megabytes = 256;
  bool boxes = false, masks = false, origins = false, views = false;
  bool bytecode = true;
};

}  // namespace windlass::tools
