#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/geometry.h"
#include "formats/image/image.h"

union SDL_Event;

namespace windlass::engine {

class TrueType;

/// A modal box that Windlass draws over the game, so that it is the same on every desktop and
/// works in full screen.
class Dialog {
 public:
  struct Form {
    std::string message;
    /// Enter chooses the first and Escape the last.
    std::vector<std::string> buttons{"OK"};
    /// A line to edit.
    std::optional<std::string> text;
    /// What the text may become, as it stands. A click or Tab takes one.
    std::function<std::vector<std::string>(const std::string& text)> completions;
  };

  explicit Dialog(Form form);
  ~Dialog();

  /// Draws the box in the middle of a picture, and so decides where its parts are.
  void paint(formats::Image& picture);
  /// Gives the number of the button once one is chosen.
  std::optional<std::size_t> handle(const SDL_Event& event);
  const std::optional<std::string>& text() const { return form_.text; }

 private:
  std::optional<std::size_t> press_key(const SDL_Event& event);
  std::optional<std::size_t> click(int x, int y);
  void set_text(std::string text);
  void insert(std::string_view typed);
  void paint_field(formats::Image& picture, PixelRect area) const;

  Form form_;
  std::unique_ptr<TrueType> font_;
  /// The initial text starts selected, so that typing replaces it.
  bool selected_ = true;
  std::size_t focus_ = 0;
  /// The first line shown of the completions, or else of the message.
  int scroll_ = 0;
  std::vector<std::string> completions_;
  std::vector<PixelRect> button_areas_;
  PixelRect list_area_;
};

/// The folders, and the files that pass a GameMaker filter such as "Maps|*.map;*.txt", whose paths
/// begin with `text`.
std::vector<std::string> complete_path(const std::string& text, std::string_view filter);

}  // namespace windlass::engine
