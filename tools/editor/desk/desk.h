#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/editor/document/document.h"

namespace windlass::engine {
class Game;
}

namespace windlass::tools {
class OverlayWindow;
}

namespace windlass::tools::editor {

/// What the editor's main area shows. It goes by name, since applying the mod may move indexes.
struct Subject {
  enum class Type : std::uint8_t { Overview, Asset, Code, Texts };

  Type type = Type::Overview;
  /// An asset's name, or a key of the document's code.
  std::string name;
  formats::AssetKind kind = formats::AssetKind::Object;

  bool operator==(const Subject&) const = default;
};

/// What the editor's views share.
class Desk {
 public:
  Desk(Document& edited, OverlayWindow& shown_in);
  ~Desk();

  /// A game that is never started, which draws and plays the document's assets.
  engine::Game& game() { return *game_; }
  const Subject& subject() const { return subject_; }
  /// Nothing unless the subject is an asset that exists.
  std::optional<formats::Asset> asset() const;

  /// A script opens as its code.
  void show(formats::Asset asset);
  void show(Subject next);
  void show(const CodePlace& place);
  void show_entry(CodeId entry);
  bool can_go_back() const { return !history_.empty(); }
  void go_back();
  void find_uses(const std::string& name);

  /// For whatever changes the document, so that no view has the game change under it. An Error
  /// goes to the status line.
  void later(std::function<void()> action) { pending_.push_back(std::move(action)); }
  /// Runs those actions. `before_new_game` is called if the engine's game is about to be replaced.
  void catch_up(const std::function<void()>& before_new_game);
  void tell(std::string message, bool is_failure = false);

  Document& document;
  OverlayWindow& window;
  std::string status;
  bool status_is_failure = false;
  /// Where the code view is to put its caret.
  std::optional<CodePlace> place_to_reveal;
  /// The frame that a sprite's preview shows.
  int shown_frame = 0;

  std::string results_title;
  std::vector<CodePlace> results;
  bool has_new_results = false;

 private:
  void make_game();

  std::unique_ptr<engine::Game> game_;
  std::size_t generation_ = 0;
  Subject subject_;
  std::vector<Subject> history_;
  std::vector<std::function<void()>> pending_;
};

/// The main area for one subject. It is made anew when the subject changes.
class View {
 public:
  virtual ~View() = default;

  virtual void draw(Desk& desk) = 0;
  /// Hands the document what has been typed, before anything reads it.
  virtual void commit(Desk& /*desk*/) {}
  /// Lets go of all that belongs to the engine's game, which is about to be replaced.
  virtual void forget_game() {}
  /// Whether Ctrl+Z is the view's own.
  virtual bool edits_text() const { return false; }
};

}  // namespace windlass::tools::editor
