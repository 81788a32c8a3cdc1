#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::tools {

/// The `[game]` table of mod.toml.
struct GameSettings {
  std::optional<std::string> name, title;
  std::optional<std::int64_t> width, height, speed;
  std::optional<bool> interpolate, fullscreen, resizable, show_cursor;
  std::optional<std::vector<std::string>> rooms;
};

/// The `[build]` table of mod.toml: what only a game that is built from the folder alone needs.
struct BuildSettings {
  /// The release of GameMaker to build for; empty for Studio 1.4.
  std::string target;
  /// In the order of their numbers, which code may hold.
  std::vector<std::string> scripts;
  /// The entries that run before the first room, in their order.
  std::vector<std::string> global_scripts;
  /// The bits of the game's options.
  std::optional<std::int64_t> options;
};

inline constexpr std::string_view ui_layer_folder = "ui_layers";

struct ModFolder;

struct ModFile {
  const ModFolder* mod = nullptr;
  /// To read it by.
  std::string path;
  /// In lower case: "code", "sprites" and so on, or "" at the top and in `texts`.
  std::string section;
  /// The folder between the section and the file, if there is one.
  std::string subfolder;
  /// What comes before the ending, with `%XX` escapes undone.
  std::string stem;
  /// In lower case, with the dot. Of a hook it is the last one.
  std::string ending;
  /// The word before the ending that gives a file its role, or "". In `code` it is "before",
  /// "after", "wrap", "prepend", "append" or "edits"; in `sprites` "mask" or "skeleton"; in `fonts`
  /// "extend"; in `shaders` "hlsl".
  std::string hook;
  /// Its path below its section, as it is.
  std::string name;
  /// Its bytes, if they were read ahead.
  std::optional<Blob> content;

  /// Whether it is code that runs around an entry, as a script of its own.
  bool is_hook() const { return hook == "before" || hook == "after" || hook == "wrap"; }
  Blob read() const;
  /// In UTF-8, from the encoding that mod.toml names if it is not Unicode.
  std::string read_text() const;
};

struct ModFolder {
  std::string path;
  std::string name;
  std::vector<std::string> needs, follows;
  GameSettings settings;
  /// Its mod.toml, which need not exist.
  ModFile manifest;
  std::vector<ModFile> files;
  std::vector<std::string> warnings;
  /// Keeps the files of a zipped mod on disk.
  std::shared_ptr<const void> owner;
  /// Of its text files that are not Unicode; empty if mod.toml names none.
  std::string encoding;
  BuildSettings build;
  /// Files beside the game that it takes away.
  std::vector<std::string> removed_files;
  /// The xdelta and BPS files that it consists of. `apply_mods` turns them into `files`.
  std::vector<std::string> patches;
  /// Whether it was converted from the files of another tool.
  bool is_imported = false;
  /// Temporary paths, each with what the user knows it as.
  std::vector<std::pair<std::string, std::string>> aliases;
  /// As mod.toml gives it.
  std::int64_t format = 1;
  /// Whether to read only the kinds of file that the first format had, and those then left out.
  bool keeps_to_first_format = false;
  std::vector<std::string> later_files;

  /// A temporary folder that lasts as long as the mod. Its path is shown as `shown_as`.
  std::string make_scratch_folder(const std::string& shown_as);
  /// Whether it was made with the other in mind, and so may override it.
  bool builds_on(const ModFolder& other) const;
  /// Its name, and its folder if that says more.
  std::string label() const;
};

using ModList = std::vector<std::unique_ptr<ModFolder>>;

/// One mod, whatever others it needs.
std::unique_ptr<ModFolder> read_mod(const std::string& path, bool keeps_to_first_format = false);
/// In the given order, except that a mod comes after those that it needs or follows.
ModList read_mods(std::span<const std::string> paths,
                  std::span<const std::string> kept_to_first_format = {});

/// Adds the files of a folder to a mod.
void read_mod_files(const std::string& root, ModFolder& mod);
/// The same, given what `list_files` says of `root`.
void read_mod_files(const std::string& root, std::vector<std::string> files, ModFolder& mod);
/// Adds one file, as if it had the path `relative` in the mod.
void add_mod_file(ModFolder& mod, const std::string& path, const std::string& relative);

/// A message with the mods' temporary paths replaced by those that the user knows.
std::string with_known_paths(const ModList& mods, std::string message);

/// The files of one section, in the order of the mods.
std::vector<const ModFile*> files_in(const ModList& mods, std::string_view section);

/// Reads mod.toml into the mod.
void read_manifest(const std::string& path, ModFolder& mod);

}  // namespace windlass::tools
