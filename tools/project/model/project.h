#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"
#include "tools/media/masks.h"

// A source project as a reader leaves it and the builder takes it, whichever format it came in.
// Paths of files are relative to the project's folder, with `/`. A file need not exist.
namespace windlass::tools::project {

/// How a picture goes onto a texture page.
struct Packing {
  /// An index into `Project::texture_groups`.
  std::size_t group = 0;
  /// The border repeats the opposite edge, so that the picture tiles without a seam.
  bool wraps_x = false, wraps_y = false;
  /// Each frame is a whole page, as a texture for 3D must be.
  bool own_page = false;
  bool premultiply = false;
  /// Transparent pixels take the colour of a neighbour, so that smoothing shows no dark fringe.
  bool bleed_edges = false;
};

/// The reader sets the sprite's size, origin, speed, `box_mode` and `box`. The builder sets its
/// frames, `shape` and masks, and its box unless that is manual or `box_is_known`.
struct SpriteSource {
  std::vector<std::string> frames;
  Outline outline = Outline::Box;
  bool separate_masks = false;
  /// A pixel is solid if its alpha is above this.
  int alpha_tolerance = 0;
  bool box_is_known = false;
  Packing packing;
};

/// A background of Studio 1.4, or the picture of a tile set. For a tile set the reader fills in
/// `Background::tiles`, and the builder lays the tiles out as that says, each with its border.
struct BackgroundSource {
  std::string picture;
  /// Where the first tile is in the picture, and the space between two.
  int offset_x = 0, offset_y = 0, gap_x = 0, gap_y = 0;
  /// Of the stand-in for an absent picture.
  int width = 1, height = 1;
  Packing packing;
};

/// The IDE keeps a font rendered. The reader sets the glyphs, and the builder the region.
struct FontSource {
  std::string picture;
  /// Rendered instead if the picture is absent. May be empty.
  std::string outline_file;
  Packing packing;
};

/// The reader sets the sound's name, volume and group, and the builder all else.
struct SoundSource {
  enum class Storage { Uncompressed, Compressed, UnpackedOnLoad, Streamed };

  std::string file;
  Storage storage = Storage::Uncompressed;
  /// The length of the silence that stands in for an absent file.
  float seconds = 0;
  /// Where a streamed sound goes, below the game's folder.
  std::string export_folder;
};

/// The reader sets the shader's name and language, and the builder its texts and attributes.
struct ShaderSource {
  /// As their author wrote them.
  std::string vertex, fragment;
};

struct TextureGroupSource {
  std::string name = "Default";
  /// Whether the transparent border of a picture is cut off.
  bool crops = true;
  int border = 2;
  int mip_levels = 0;
};

struct IncludedFile {
  std::string file;
  /// Relative to the game's folder.
  std::string destination;
};

struct Project {
  /// The project file as the user named it, and the folder that holds it.
  std::string file, folder;
  /// The configuration that is built, then those that it inherits from.
  std::vector<std::string> configurations{"Default"};

  /// Whether `&&` and `||` skip their right side, which Studio 1.4 leaves to the project.
  bool short_circuits = true;
  /// What `GM_version` gives.
  std::string game_version = "1.0.0.0";

  /// Begun by `formats::new_game`. The reader fills in the settings and every record, with its
  /// references resolved. What needs a picture, a sound or the compiler is left to the builder.
  formats::GameData game;
  /// Each of these has one row for each row of the game's table of that name.
  std::vector<SpriteSource> sprites;
  std::vector<BackgroundSource> backgrounds;
  std::vector<FontSource> fonts;
  std::vector<SoundSource> sounds;
  std::vector<ShaderSource> shaders;

  std::vector<TextureGroupSource> texture_groups;
  int page_width = 2048, page_height = 2048;
  std::vector<IncludedFile> included_files;

  /// Scripts, events, moments and creation code. Each has its entry in `game`; see `add_code`.
  std::vector<GmlSource> code;
  /// Whole GML files of extensions, whose functions begin at `#define`. They have no entry yet.
  std::vector<GmlSource> extension_code;
  /// Of extensions, and of Studio 1.4's configurations. A value is GML.
  std::vector<formats::NamedText> macros;
  /// Code may use the name of a room's instance for its id.
  std::vector<std::pair<std::string, std::int32_t>> instance_names;

  std::vector<std::string> warnings;

  /// Adds an empty entry to the game and its source to `code`. The caller points an event, a script
  /// or a room at it. A name that is taken gets a number.
  CodeId add_code(std::string entry, std::string source_file, std::string text);

  /// Where a file of the project is on disk, whatever the case of its name and the kind of its
  /// slashes. Empty if it is absent or outside the project's folder. Safe on many threads.
  std::string find_file(std::string_view relative) const;
  /// A text file of the project. An absent one is a warning, and empty.
  std::string read_text(const std::string& relative);

 private:
  std::unordered_set<std::string> entry_names_;
};

struct ReadOptions {
  /// With none, the release of the IDE that saved the project.
  std::optional<formats::Version> target;
  /// With none, the project's default.
  std::string configuration;
};

}  // namespace windlass::tools::project
