// Finds a project's resources, puts them in the order of their indexes, and parses their files.
#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/file_facts.h"
#include "formats/base/files.h"
#include "formats/base/parallel.h"
#include "formats/base/progress.h"
#include "formats/base/text.h"
#include "tools/project/yy/reader.h"

namespace windlass::tools::project {
namespace {

struct ResourceType {
  std::string_view type, folder;
  AssetKind kind;
};

constexpr auto resource_types = std::to_array<ResourceType>({
    {"GMObject", "objects", AssetKind::Object},
    {"GMSprite", "sprites", AssetKind::Sprite},
    {"GMSound", "sounds", AssetKind::Sound},
    {"GMRoom", "rooms", AssetKind::Room},
    {"GMTileSet", "tilesets", AssetKind::Background},
    {"GMPath", "paths", AssetKind::Path},
    {"GMScript", "scripts", AssetKind::Script},
    {"GMFont", "fonts", AssetKind::Font},
    {"GMTimeline", "timelines", AssetKind::Timeline},
    {"GMShader", "shaders", AssetKind::Shader},
    {"GMSequence", "sequences", AssetKind::Sequence},
    {"GMAnimCurve", "animcurves", AssetKind::AnimationCurve},
    {"GMParticleSystem", "particles", AssetKind::ParticleSystem},
});

Resource resource_at(std::string file, std::string name, std::string guid) {
  std::replace(file.begin(), file.end(), '\\', '/');
  const std::size_t slash = file.rfind('/');
  std::string folder = slash == std::string::npos ? "." : file.substr(0, slash);
  if (name.empty()) {
    name = file.substr(slash + 1);
    name.erase(std::min(name.rfind('.'), name.size()));
  }
  return {std::move(name), std::move(file), std::move(folder), std::move(guid)};
}

std::vector<Resource> listed_resources(const YyReader& reader) {
  std::vector<Resource> all;
  // A careless merge lists a resource twice.
  std::unordered_set<std::string> seen;
  for (const Node row : reader.root["resources"]) {
    Resource resource =
        reader.uses_guids()
            ? resource_at(row["Value"]["resourcePath"].text(), "", row["Key"].text())
            : resource_at(row["id"]["path"].text(), row["id"]["name"].text(), "");
    if (resource.file.empty()) {
      row.refuse("should be a resource with a path");
    }
    if (!resource.file.starts_with("notes/") && !resource.file.starts_with("options/") &&
        seen.insert(resource.file).second) {
      all.push_back(std::move(resource));
    }
  }
  return all;
}

/// A prefab is a project of its own, which adds its assets and may define a filter. Those that come
/// with the IDE are not in the project's folder.
void add_prefabs(YyReader& reader, std::vector<Resource>& all) {
  const std::string top = name_in_any_case(reader.project.folder, "prefabs");
  if (top.empty() || !is_folder(join_path(reader.project.folder, top))) {
    return;
  }
  for (const std::string& name : list_files(join_path(reader.project.folder, top))) {
    const std::string file = join_path(top, name), folder = parent_path(file);
    const auto prefab = name.ends_with(".yyp") ? reader.load(file) : nullptr;
    if (!prefab) {
      continue;
    }
    for (const Node row : prefab->root()["resources"]) {
      const std::string path = row["id"]["path"].text(), asset = row["id"]["name"].text();
      if (!path.starts_with("rooms/") && !path.starts_with("notes/") &&
          std::ranges::find(all, asset, &Resource::name) == all.end()) {
        all.push_back(resource_at(join_path(folder, path), asset, ""));
      }
    }
    const std::string filter = join_path(folder, "datafiles/filterdef.json");
    if (const auto text = reader.text_of(filter); text && reader.game.version.at_least(2, 3, 6)) {
      reader.game.filter_effects.push_back({Document(filter, *text).root()["name"].text(), *text});
    }
  }
}

void load_all(const YyReader& reader, std::vector<Resource>& all) {
  constexpr std::size_t most_errors_shown = 20;
  std::vector<std::string> errors(all.size());
  Progress progress("Reading the project", all.size());
  for_each_in_parallel(all.size(), [&](std::size_t i) {
    try {
      all[i].document = reader.load(all[i].file);
      if (all[i].document && !all[i].root().is_object()) {
        all[i].root().refuse("should be an object");
      }
    } catch (const Error& error) {
      errors[i] = error.what();
    }
    progress.advance();
  });
  std::erase(errors, "");
  std::string text;
  for (std::size_t i = 0; i < std::min(errors.size(), most_errors_shown); ++i) {
    text += (i == 0 ? "" : "\n") + errors[i];
  }
  if (errors.size() > most_errors_shown) {
    text += fmt::format("\nand {} more files are damaged", errors.size() - most_errors_shown);
  }
  if (!errors.empty()) {
    throw Error(text);
  }
}

/// Before 2.3 the indexes follow the IDE's tree of folders. What is in no folder comes last.
void sort_by_tree(std::vector<Resource>& all) {
  std::unordered_map<std::string, const Resource*> by_guid;
  std::vector<std::string> pending;
  for (const Resource& resource : all) {
    by_guid[resource.guid] = &resource;
    if (resource.root()["isDefaultView"].flag()) {
      pending.push_back(resource.guid);
    }
  }
  std::unordered_map<std::string, std::size_t> ranks;
  while (!pending.empty()) {
    const std::string guid = std::move(pending.back());
    pending.pop_back();
    const auto found = by_guid.find(guid);
    if (found != by_guid.end() && ranks.try_emplace(guid, ranks.size()).second) {
      const auto first = static_cast<std::ptrdiff_t>(pending.size());
      for (const Node child : found->second->root()["children"]) {
        pending.push_back(child.text());
      }
      std::reverse(pending.begin() + first, pending.end());
    }
  }
  const auto rank = [&](const Resource& resource) {
    const auto found = ranks.find(resource.guid);
    return found != ranks.end() ? found->second : ranks.size();
  };
  std::stable_sort(all.begin(), all.end(),
                   [&](const Resource& a, const Resource& b) { return rank(a) < rank(b); });
}

void file_by_kind(YyReader& reader, Resource resource) {
  const std::string type = resource.root().type();
  const std::string top = ascii_lower(resource.file.substr(0, resource.file.find('/')));
  const auto known = std::find_if(resource_types.begin(), resource_types.end(), [&](const auto& t) {
    return type.empty() ? t.folder == top : t.type == type;
  });
  if (!resource.document && top != "views") {
    reader.project.warnings.push_back(
        fmt::format("{}: is absent, so {} is empty", resource.file, resource.name));
  }
  if (known != resource_types.end()) {
    reader.assets[known->kind].push_back(std::move(resource));
  } else if (type == "GMExtension") {
    reader.extensions.push_back(std::move(resource));
  } else if (type == "GMIncludedFile") {
    reader.included_files.push_back(std::move(resource));
  }
}

/// The names of the rooms in the order of play. Before 2.3 that is the order of their indexes.
std::vector<std::string> rooms_in_order(YyReader& reader) {
  std::vector<std::string> names;
  for (const Node row : reader.root.any({"RoomOrderNodes", "RoomOrder"})) {
    names.push_back((row["roomId"] ? row["roomId"] : row).reference());
  }
  for (const Resource& room : reader.assets[AssetKind::Room]) {
    names.push_back(room.name);
  }
  return names;
}

void order_rooms(YyReader& reader) {
  std::vector<Resource>& rooms = reader.assets[AssetKind::Room];
  std::unordered_map<std::string, std::size_t> ranks;
  for (const std::string& name : rooms_in_order(reader)) {
    ranks.try_emplace(name, ranks.size());
  }
  const auto is_earlier = [&](const Resource& a, const Resource& b) {
    return ranks.at(a.name) < ranks.at(b.name);
  };
  if (reader.saved_by.at_least(2024, 4)) {
    std::stable_sort(rooms.begin(), rooms.end(), is_earlier);
  }
  std::vector<RoomId>& order = reader.game.general.room_order;
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    order.push_back(RoomId::at(i));
  }
  std::stable_sort(order.begin(), order.end(), [&](RoomId a, RoomId b) {
    return is_earlier(rooms[a.index()], rooms[b.index()]);
  });
}

/// GameMaker numbers the sprites without those that only a tile set shows, so they come last.
void move_tile_sprites_back(YyReader& reader) {
  std::unordered_set<std::string> references;
  for (const Resource& set : reader.assets[AssetKind::Background]) {
    if (set.root()["spriteNoExport"].flag()) {
      references.insert(set.root()["spriteId"].reference());
    }
  }
  std::vector<Resource>& sprites = reader.assets[AssetKind::Sprite];
  auto moved = std::stable_partition(sprites.begin(), sprites.end(), [&](const Resource& sprite) {
    return !references.contains(reader.uses_guids() ? sprite.guid : sprite.name);
  });
  for (; moved != sprites.end(); ++moved) {
    reader.tile_sprites.insert(moved->file);
  }
}

void index_references(YyReader& reader) {
  for (auto& [kind, resources] : reader.assets) {
    for (std::size_t i = 0; i < resources.size(); ++i) {
      Resource& resource = resources[i];
      const formats::Asset asset{kind, static_cast<std::int32_t>(i)};
      reader.by_reference.try_emplace(reader.uses_guids() ? resource.guid : resource.name, asset);
      // The file's own name counts, if a hand has renamed the asset in only one of the two places.
      if (std::string own = resource.root()["name"].text(); !own.empty()) {
        resource.name = std::move(own);
      }
      reader.by_reference.try_emplace(resource.name, asset);
    }
  }
}

}  // namespace

void list_resources(YyReader& reader) {
  std::vector<Resource> all = listed_resources(reader);
  add_prefabs(reader, all);
  load_all(reader, all);
  if (reader.uses_guids()) {
    sort_by_tree(all);
  }
  for (Resource& resource : all) {
    file_by_kind(reader, std::move(resource));
  }
  order_rooms(reader);
  move_tile_sprites_back(reader);
  index_references(reader);
}

}  // namespace windlass::tools::project
