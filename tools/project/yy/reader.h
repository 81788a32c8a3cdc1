#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/assets/kinds.h"
#include "tools/project/json/document.h"
#include "tools/project/model/project.h"

// A .yyp file lists resources, and each resource has a .yy file in a folder of its own. Before 2.3
// they refer to one another by GUID, and from then on by name.
namespace windlass::tools::project {

using formats::AssetKind;

struct Resource {
  std::string name;
  /// Its .yy file and that file's folder, relative to the project's.
  std::string file, folder;
  /// Before 2.3.
  std::string guid;
  /// Null if the file is absent.
  std::shared_ptr<const Document> document;

  Node root() const { return document ? document->root() : Node(); }
  /// A file in its folder.
  std::string beside(std::string_view other) const { return folder + "/" + std::string(other); }
};

/// What the readers of all kinds of asset share.
struct YyReader {
  Project& project;
  formats::GameData& game;
  /// The .yyp file.
  Node root;
  /// Of the IDE that saved the project, which need not be the target.
  formats::Version saved_by;

  /// Each in the order of the assets' indexes.
  std::map<AssetKind, std::vector<Resource>> assets;
  std::vector<Resource> extensions;
  /// Before 2.3 included files are resources too.
  std::vector<Resource> included_files;
  /// By name and by GUID.
  std::unordered_map<std::string, formats::Asset> by_reference;
  std::unordered_map<std::string, std::size_t> texture_groups, audio_groups;
  /// The files of sprites that a tile set keeps out of the game, and that no other asset has named.
  std::unordered_set<std::string> tile_sprites;

  bool uses_guids() const { return !saved_by.is_modern_gml(); }

  /// -1 for none. A reference to something that the project lacks is a warning, and none.
  std::int32_t index_of(Node reference, AssetKind kind);
  template <typename AssetId>
  AssetId id_of(Node reference, AssetKind kind) {
    return AssetId(index_of(reference, kind));
  }
  /// Null for none, with no warning.
  const Resource* resource_of(Node reference, AssetKind kind) const;
  /// The default group if the asset names none that exists.
  Packing packing_of(Node asset) const;

  /// Null if the file is absent.
  std::shared_ptr<const Document> load(const std::string& relative) const;
  /// Nothing if the file is absent.
  std::optional<std::string> text_of(const std::string& relative) const;
  void warn(Node where, std::string_view text);
};

/// Whether a mask of platforms, such as `copyToTargets`, has Windows. An absent one has.
bool is_for_windows(Node mask);

// In the order in which they run.
void list_resources(YyReader& reader);
void read_options(YyReader& reader);
void read_included_files(YyReader& reader);
void read_extensions(YyReader& reader);
void read_sprites(YyReader& reader);
void read_tile_sets(YyReader& reader);
void read_fonts(YyReader& reader);
void read_sounds(YyReader& reader);
void read_shaders(YyReader& reader);
void read_paths(YyReader& reader);
void read_scripts(YyReader& reader);
void read_timelines(YyReader& reader);
void read_curves(YyReader& reader);
void read_particle_systems(YyReader& reader);
void read_objects(YyReader& reader);
void read_rooms(YyReader& reader);
void read_sequences(YyReader& reader);
void read_ui_layers(YyReader& reader);
/// Unless code names them.
void leave_out_tile_sprites(YyReader& reader);
void read_tags(YyReader& reader);

/// From a sprite's `sequence`, once its speed and origin are set.
void read_sprite_timing(YyReader& reader, Node yy, std::size_t frame_count,
                        formats::Sprite& sprite);
/// Also for a curve that a sequence holds.
formats::AnimationCurve read_curve(Node curve);

}  // namespace windlass::tools::project
