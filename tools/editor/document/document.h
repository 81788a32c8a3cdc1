#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/assets/kinds.h"
#include "formats/datawin/game_data.h"
#include "tools/analysis/code_base.h"
#include "tools/editor/document/mod_files.h"

namespace windlass::tools::editor {

/// A game and the mod that is being made of it. The mod's files are the only truth: every edit
/// changes files, undoing changes them back, and `game` is what applying them gives.
class Document {
 public:
  Document(formats::GameData original, std::string folder);

  const formats::GameData& original() const { return *original_; }
  /// With the mod applied, as it last could be.
  const formats::GameData& game() const { return *game_; }
  std::shared_ptr<const formats::GameData> shared_game() const { return game_; }
  /// Rises whenever `game` is made anew. Indexes of what the mod adds may then have changed.
  std::size_t generation() const { return generation_; }
  /// Why the mod does not apply. Empty if it does.
  const std::string& problem() const { return problem_; }
  const std::vector<std::string>& warnings() const { return warnings_; }
  ModFiles& files() { return files_; }
  /// A key is an entry's name, or for a hook its file's name without `.gml`.
  CodeBase& code() { return code_; }

  /// "sprites/spr_wall", with no ending.
  std::string stem_of(formats::Asset asset) const;
  /// The path of the asset's JSON file, as the folder spells it if it has one.
  std::string json_path(formats::Asset asset) const;

  // Each of these is one step to undo. One that throws an Error has changed nothing.

  /// Refused unless the mod then applies.
  void change(const std::string& label, const FileChanges& changes);
  /// Quick, since it puts the room into the game without applying the mod anew.
  void set_room(const std::string& label, RoomId id, formats::Room room);
  /// Takes any text, so that nothing typed is lost, and leaves applying it to `refresh`. Calls in a
  /// row for one key are one step.
  void set_code(const std::string& key, const std::string& text);
  /// Gives an instance an entry for its creation code, and returns the entry's name.
  std::string add_creation_code(RoomId room, std::int32_t instance);

  /// Applies the mod if it has changed since it last was.
  void refresh();
  void follow_folder();

  /// Empty if there is nothing to undo or redo.
  std::string undo_label() const { return done_.empty() ? "" : done_.back().label; }
  std::string redo_label() const { return undone_.empty() ? "" : undone_.back().label; }
  void undo() { take_step(done_, undone_); }
  void redo() { take_step(undone_, done_); }

  /// Gives what `ModFiles::save` gives.
  std::size_t save();

 private:
  struct Step {
    std::string label;
    FileChanges changes;
  };

  void apply();
  void read_sources();
  void require_no_problem();
  void record(const std::string& label, FileChanges inverse);
  void take_step(std::vector<Step>& from, std::vector<Step>& to);
  std::string spelled_as_in_folder(const std::string& path) const;
  std::string code_path(const std::string& key, std::string_view ending = ".gml") const;
  FileChanges room_files(RoomId id);

  std::shared_ptr<formats::GameData> original_, game_;
  ModFiles files_;
  CodeBase code_;
  /// By entry, the GML that the mod gives it in another way than a `.gml` file.
  std::map<std::string, std::string> derived_code_;
  std::size_t generation_ = 0;
  bool is_stale_ = true;
  std::string problem_;
  std::vector<std::string> warnings_;
  std::vector<Step> done_, undone_;
};

Blob text_blob(std::string_view text);

}  // namespace windlass::tools::editor
