#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "formats/datawin/editing.h"
#include "tools/compiler/compiler.h"
#include "tools/mod/mod_folder.h"
#include "tools/mod/pictures.h"
#include "tools/mod/properties.h"

namespace windlass::tools {

/// A game with all that is needed to change it, or to describe its assets as files.
struct Workshop {
  explicit Workshop(formats::GameData& subject)
      : game(subject), editor(subject), pictures(subject) {}

  /// Notes that a file sets something to a value. A second mod may set it only to the same value,
  /// unless it builds on the first.
  void claim(const ModFile& file, const std::string& place, std::string_view value);
  /// A code entry by its name, or null. An entry that a mod has a file for is created.
  bool code_field(Fields& fields, std::string_view key, CodeId& entry);

  formats::GameData& game;
  formats::GameEditor editor;
  PictureStore pictures;
  formats::NameIndex sprites, backgrounds, objects;
  /// The stems of the files in `code`.
  std::set<std::string> code_files;
  /// Creation code that stands in a room's JSON.
  std::vector<GmlSource> inline_code;
  std::vector<std::string> warnings;
  /// The sounds of the audio groups that have been read.
  std::map<AudioGroupId, std::vector<Blob>> audio_groups;

 private:
  struct Claim {
    const ModFile* file;
    std::size_t value_hash;
  };

  std::map<std::string, Claim> claims_;
};

/// Names both mods and the place.
[[noreturn]] void fail_conflict(const ModFile& first, const ModFile& second,
                                std::string_view place);

/// The files that mods have for one asset, in the order of the mods.
struct AssetEdit {
  std::string name;
  std::size_t index = 0;
  bool is_new = false;
  std::vector<const ModFile*> content;
  /// Only what differs from the game.
  std::vector<Properties> changes;
  const ModFile* first_file = nullptr;
  /// The number of frames that a sprite's JSON gives, even if the game has as many; else 0.
  std::int64_t stated_frames = 0;
};

/// A picture or a sound of an asset.
struct AssetContent {
  /// What follows the asset's name in the path, such as ".png" or "/3.png".
  std::string suffix;
  formats::Image picture;
  Blob bytes;
};

/// One folder of a mod that holds assets. Applying, exporting and comparing all go by this.
struct AssetKind {
  std::string_view folder;
  std::vector<std::string> (*names)(const formats::GameData& game);
  /// Appends an asset with the values that a new one has.
  void (*add)(formats::GameData& game, const std::string& name);
  void (*fields)(Workshop& shop, std::size_t index, Fields& fields);
  /// Null where an asset is only properties; the same holds for `content`.
  void (*apply)(Workshop& shop, const AssetEdit& edit) = nullptr;
  std::vector<AssetContent> (*content)(Workshop& shop, std::size_t index) = nullptr;
};

template <auto table>
std::vector<std::string> names_in(const formats::GameData& game) {
  std::vector<std::string> names;
  for (const auto& row : game.*table) {
    names.push_back(row.name);
  }
  return names;
}

AssetKind sprite_kind();
AssetKind background_kind();
AssetKind font_kind();
AssetKind sound_kind();
AssetKind path_kind();
AssetKind object_kind();
AssetKind room_kind();
/// Each may refer to itself and to those before it.
std::vector<AssetKind> asset_kinds();

/// The properties of an asset as it is.
Properties describe_asset(Workshop& shop, const AssetKind& kind, std::size_t index);
formats::Image read_picture(const ModFile& file);
/// Reads the file and, if it differs from the region's picture, claims the place and adds it.
void replace_picture(Workshop& shop, const ModFile& file, const std::string& place,
                     RegionId original, RegionId& region);

}  // namespace windlass::tools
