#pragma once

#include <memory>
#include <string>

namespace windlass::tools {
class OverlayWindow;
}

namespace windlass::tools::editor {

class Document;

/// The window of `windlass edit`.
class Editor {
 public:
  /// `game` is what the person named, from which the same game can be opened again.
  Editor(Document& document, OverlayWindow& window, std::string game);
  ~Editor();

  /// Takes the window's events and draws it once. False when the editor has been closed.
  bool frame();
  /// Whether nothing has happened for a while, so that the next frame can wait for an event.
  bool is_idle() const;

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

/// Opens a game in the editor, and returns when that is closed. With no `mod`, the edits go into
/// a folder that is named after the game.
void edit(const std::string& game, const std::string& mod);

}  // namespace windlass::tools::editor
