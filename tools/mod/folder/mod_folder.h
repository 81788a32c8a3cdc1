#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

/// The `[game]` table of mod.toml.
struct GameSettings {
  std::optional<std::string> name, title;
  std::optional<std::int64_t> width, height, speed;
  std::optional<bool> interpolate, fullscreen, resizable, show_cursor;
  std::optional<std::vector<std::string>> rooms;
};

struct ModFolder;

struct ModFile {
  const ModFolder* mod = nullptr;
  /// To read it by.
  std::string path;
  /// In lower case: "code", "sprites" and so on, or "" at the top.
  std::string section;
  /// The folder between the section and the file, if there is one.
  std::string subfolder;
  /// What comes before the ending, with `%XX` escapes undone.
  std::string stem;
  /// In lower case, with the dot. Of a hook it is the last one.
  std::string ending;
  /// Of a file in `code`: "before", "after" or "".
  std::string hook;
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

  /// Whether it was made with the other in mind, and so may override it.
  bool builds_on(const ModFolder& other) const;
  /// Its name, and its folder if that says more.
  std::string label() const;
};

using ModList = std::vector<std::unique_ptr<ModFolder>>;

/// In the given order, except that a mod comes after those that it needs or follows.
ModList read_mods(std::span<const std::string> paths);

/// The files of one section, in the order of the mods.
std::vector<const ModFile*> files_in(const ModList& mods, std::string_view section);

/// Reads mod.toml into the mod.
void read_manifest(const std::string& path, ModFolder& mod);

}  // namespace windlass::tools
