#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/progress.h"
#include "tools/mod/assets/asset_handler.h"
#include "tools/mod/folder/frame_names.h"

namespace windlass::tools {
namespace {

struct AssetFiles {
  std::vector<const ModFile*> content;
  std::vector<std::pair<const ModFile*, Properties>> properties;
  const ModFile* first = nullptr;
  /// New assets are added in the order of their mods, then of their "index", then of their names.
  std::size_t mod_position = 0;
  std::int64_t wanted_index = INT64_MAX;
};

bool is_gml_name(std::string_view name) {
  return !name.empty() && (name[0] < '0' || name[0] > '9') &&
         std::all_of(name.begin(), name.end(), [](char c) {
           return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') ||
                  (c >= 'A' && c <= 'Z');
         });
}

/// `spr_1.png` is a sprite of that name unless something says that there is a sprite `spr`.
std::set<std::string> whole_sprite_names(const std::vector<std::string>& existing,
                                         const std::vector<const ModFile*>& files) {
  std::set<std::string> known(existing.begin(), existing.end());
  for (const ModFile* file : files) {
    if (file->ending == ".json") {
      known.insert(file->stem);
    }
  }
  std::set<std::string> split = known;
  for (const ModFile* file : files) {
    if (const FrameName name = parse_frame_name(*file, known); name.frame == 0U) {
      split.insert(name.sprite);
    }
  }
  for (const ModFile* file : files) {
    if (const FrameName name = parse_frame_name(*file, known);
        name.frame && !split.contains(name.sprite)) {
      known.insert(file->stem);
    }
  }
  return known;
}

std::map<std::string, AssetFiles> gather_asset_files(const ModList& mods, const AssetHandler& kind,
                                                     const std::vector<std::string>& existing) {
  const std::vector<const ModFile*> files = files_in(mods, kind.folder);
  const bool has_frames = kind.folder == "sprites";
  const auto whole = has_frames ? whole_sprite_names(existing, files) : std::set<std::string>();
  std::map<std::string, AssetFiles> assets;
  for (const ModFile* file : files) {
    AssetFiles& asset = assets[has_frames ? parse_frame_name(*file, whole).sprite : file->stem];
    if (asset.first == nullptr) {
      asset.first = file;
      asset.mod_position = std::find_if(mods.begin(), mods.end(),
                                        [&](const auto& mod) { return mod.get() == file->mod; }) -
                           mods.begin();
    }
    if (file->ending == ".json") {
      Properties properties = Properties::read_file(file->path);
      asset.wanted_index = properties.take_number("index").value_or(asset.wanted_index);
      asset.properties.emplace_back(file, std::move(properties));
    } else {
      asset.content.push_back(file);
    }
  }
  return assets;
}

void check_new_name(EditContext& context, const std::string& name, const AssetFiles& files,
                    const AssetHandler& kind, const std::vector<std::string>& existing) {
  NearNames near(name);
  for (const std::string& other : existing) {
    near.consider(other);
  }
  if (!is_gml_name(name)) {
    fail("{}: the game has no {}, and the name of a new asset is made of letters, digits and _{}",
         files.first->path, name, near.hint());
  }
  for (const AssetHandler& other : asset_handlers()) {
    const std::vector<std::string> taken = other.names(context.game);
    if (other.folder != kind.folder && std::count(taken.begin(), taken.end(), name) > 0) {
      fail("{}: {} is already the name of one of the {}", files.first->path, name, other.folder);
    }
  }
  if (!near.best().empty() && files.wanted_index == INT64_MAX) {
    context.warnings.push_back(fmt::format("{}: the game has no {}, so it is added{}",
                                           files.first->path, name, near.hint()));
  }
}

/// Keys that only add to a list or remove from it can stack.
void claim_properties(EditContext& context, const ModFile& file, const AssetHandler& kind,
                      const std::string& name, const Properties& changes) {
  for (const auto& [key, value] : changes.flatten()) {
    if (!key.starts_with("add_") && !key.starts_with("remove_")) {
      context.claim(file, fmt::format("\"{}\" of {}/{}", key, kind.folder, name), value);
    }
  }
}

bool has_stacking_key(const Properties& changes) {
  const auto leaves = changes.flatten();
  return std::any_of(leaves.begin(), leaves.end(), [](const auto& leaf) {
    return leaf.first.starts_with("add_") || leaf.first.starts_with("remove_");
  });
}

void apply_asset(EditContext& context, const AssetHandler& kind, const AssetFiles& files,
                 AssetEdit edit) {
  const bool compares = !edit.is_new && !files.properties.empty();
  const Properties original = compares ? describe_asset(context, kind, edit.index) : Properties();
  for (const auto& [file, properties] : files.properties) {
    edit.stated_frames =
        properties.changes_from({}).take_number("frames").value_or(edit.stated_frames);
    if (Properties changes = properties.changes_from(original); !changes.empty()) {
      claim_properties(context, *file, kind, edit.name, changes);
      edit.changes.push_back(std::move(changes));
    }
  }
  // What adds to a list comes after what replaces the list, so that neither is lost.
  std::stable_partition(edit.changes.begin(), edit.changes.end(),
                        [](const Properties& p) { return !has_stacking_key(p); });
  if (kind.apply != nullptr) {
    kind.apply(context, edit);
    return;
  }
  for (const Properties& changes : edit.changes) {
    changes.apply([&](Fields& fields) { kind.fields(context, edit.index, fields); });
  }
}

}  // namespace

void apply_assets(EditContext& context, const ModList& mods, const AssetHandler& kind) {
  const std::vector<std::string> existing = kind.names(context.game);
  const std::map<std::string, AssetFiles> assets = gather_asset_files(mods, kind, existing);
  std::map<std::string, std::size_t> indexes;
  for (std::size_t i = 0; i < existing.size() && !assets.empty(); ++i) {
    indexes.emplace(existing[i], i);
  }
  std::set<std::tuple<std::size_t, std::int64_t, std::string>> newcomers;
  for (const auto& [name, files] : assets) {
    if (!indexes.contains(name)) {
      check_new_name(context, name, files, kind, existing);
      newcomers.emplace(files.mod_position, files.wanted_index, name);
    }
  }
  std::size_t next = existing.size();
  for (const auto& [position, wanted_index, name] : newcomers) {
    kind.add(context.game, name);
    indexes[name] = next++;
  }
  Progress progress(fmt::format("Reading {}", kind.folder), assets.size());
  for (const auto& [name, files] : assets) {
    apply_asset(
        context, kind, files,
        {name, indexes[name], indexes[name] >= existing.size(), files.content, {}, files.first});
    progress.advance();
  }
}

}  // namespace windlass::tools
