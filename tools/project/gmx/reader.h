#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "formats/assets/kinds.h"
#include "tools/project/gmx/xml_file.h"
#include "tools/project/model/project.h"

namespace windlass::tools::project::gmx {

/// An asset as the project file lists it.
struct Listed {
  std::string name;
  /// Its file, relative to the project's folder.
  std::string path;
  /// Of a shader: its language.
  std::string type;

  /// The path of a file that the asset's own file names.
  std::string beside(std::string_view relative) const;
};

/// GameMaker writes paths with backslashes.
std::string with_slashes(std::string_view path);

/// What the readers of all kinds of asset share.
struct Reader {
  Project& project;
  /// The configuration that is built. Some settings of an asset are lists with one item for each.
  std::string configuration;
  std::size_t configuration_index = 0;
  std::map<std::pair<formats::AssetKind, std::string>, std::int32_t> indexes;

  /// An absent file is a warning, and gives an asset with default settings.
  XmlFile open(const std::string& path, const char* root) const;
  /// The index of the asset that a field names, or -1. An unknown name is a warning.
  std::int32_t reference(formats::AssetKind kind, const Element& owner, const char* field) const;
  /// Whether an included file or an extension is meant for Windows in this configuration.
  bool is_for_windows(const Element& owner) const;
};

// Each of these appends one asset to the project.
void read_sprite(Reader& reader, const Listed& listed);
void read_background(Reader& reader, const Listed& listed);
void read_sound(Reader& reader, const Listed& listed);
void read_font(Reader& reader, const Listed& listed);
void read_shader(Reader& reader, const Listed& listed);
void read_path(Reader& reader, const Listed& listed);
void read_script(Reader& reader, const Listed& listed);
void read_object(Reader& reader, const Listed& listed);
void read_timeline(Reader& reader, const Listed& listed);
void read_room(Reader& reader, const Listed& listed);
void read_extension(Reader& reader, const Listed& listed);

/// The options and macros of a `.config.gmx`.
void read_configuration(Reader& reader, const std::string& path);
/// Adds the `<constant>` children of an element. They replace earlier macros of the same names.
void read_macros(Reader& reader, const Element& list);

/// Turns the `<action>` children of an event into GML, and adds that as an entry.
CodeId add_actions(Reader& reader, std::string entry, const Element& event);

}  // namespace windlass::tools::project::gmx
