#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "formats/datawin/editing.h"
#include "tools/compiler/compiler.h"
#include "tools/media/pictures.h"
#include "tools/mod/folder/mod_folder.h"
#include "tools/mod/json/properties.h"

namespace windlass::tools {

/// A game with all that is needed to change it, or to describe its assets as files.
struct EditContext {
  explicit EditContext(formats::GameData& subject)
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

}  // namespace windlass::tools
