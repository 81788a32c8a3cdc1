#include "tools/project/gmx/gmx.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/new_game.h"
#include "tools/project/gmx/reader.h"

namespace windlass::tools::project {
namespace gmx {
namespace {

using formats::AssetKind;

/// How the project file lists one kind of asset: `<sprites>` holds `<sprite>` and more `<sprites>`.
struct AssetList {
  AssetKind kind;
  const char* folder;
  const char* item;
  /// What the list leaves off the name of each file.
  const char* ending;
  void (*read)(Reader&, const Listed&);
};

/// Scripts come before objects, since drag-and-drop actions may add scripts of their own.
constexpr auto asset_lists = std::to_array<AssetList>({
    {AssetKind::Sound, "sounds", "sound", ".sound.gmx", read_sound},
    {AssetKind::Sprite, "sprites", "sprite", ".sprite.gmx", read_sprite},
    {AssetKind::Background, "backgrounds", "background", ".background.gmx", read_background},
    {AssetKind::Path, "paths", "path", ".path.gmx", read_path},
    {AssetKind::Script, "scripts", "script", "", read_script},
    {AssetKind::Shader, "shaders", "shader", "", read_shader},
    {AssetKind::Font, "fonts", "font", ".font.gmx", read_font},
    {AssetKind::Timeline, "timelines", "timeline", ".timeline.gmx", read_timeline},
    {AssetKind::Object, "objects", "object", ".object.gmx", read_object},
    {AssetKind::Room, "rooms", "room", ".room.gmx", read_room},
});

void check_folder_depth(const Element& folder, int depth) {
  constexpr int deepest_folder = 100;
  if (depth > deepest_folder) {
    folder.refuse("the folders are nested too deeply");
  }
}

Listed listed_at(const Element& item, std::string_view ending) {
  const std::string path = with_slashes(item.text());
  std::string name = path.substr(path.rfind('/') + 1);
  if (ending.empty()) {
    name = name.substr(0, name.rfind('.'));
  }
  if (name.empty()) {
    item.refuse(fmt::format("this {} has no name", item.name()));
  }
  return {name, path + std::string(ending), std::string(item.text("type"))};
}

/// Assets are numbered in the order of the tree.
void list_assets(Reader& reader, const AssetList& list, const Element& folder, int depth,
                 std::vector<Listed>& found) {
  check_folder_depth(folder, depth);
  for (const Element& child : folder.children()) {
    if (child.name() == list.folder) {
      list_assets(reader, list, child, depth + 1, found);
    } else if (child.name() == list.item) {
      Listed listed = listed_at(child, list.ending);
      const auto index = static_cast<std::int32_t>(found.size());
      if (reader.indexes.try_emplace({list.kind, listed.name}, index).second) {
        found.push_back(std::move(listed));
      } else {
        reader.project.warnings.push_back(fmt::format("{}:{}: the {} {} is listed twice",
                                                      child.file().path(), child.line(), list.item,
                                                      listed.name));
      }
    }
  }
}

void list_included_files(Reader& reader, const Element& folder, const std::string& path,
                         int depth) {
  check_folder_depth(folder, depth);
  for (const Element& child : folder.children()) {
    const std::string name = path + with_slashes(child.text("name"));
    if (child.name() == "datafiles") {
      list_included_files(reader, child, name + '/', depth + 1);
    } else if (child.name() == "datafile" && reader.is_for_windows(child)) {
      reader.project.included_files.push_back({"datafiles/" + name, name});
    }
  }
}

void choose_configuration(Reader& reader, const Element& root, const std::string& wanted) {
  std::vector<Listed> all;
  std::string names;
  for (const Element& item : root.child("Configs").children("Config")) {
    all.push_back(listed_at(item, ".config.gmx"));
    names += (names.empty() ? "" : ", ") + all.back().name;
  }
  auto chosen = std::ranges::find(all, wanted.empty() ? "Default" : wanted, &Listed::name);
  if (chosen == all.end() && !wanted.empty()) {
    fail("{}: has no configuration {}; it has {}", reader.project.file, quote(wanted),
         names.empty() ? "none" : names);
  }
  if (all.empty()) {
    return;
  }
  chosen = chosen == all.end() ? all.begin() : chosen;
  reader.configuration = reader.project.game.general.stored.configuration = chosen->name;
  reader.configuration_index = static_cast<std::size_t>(chosen - all.begin());
  reader.project.configurations = {chosen->name};
  read_configuration(reader, chosen->path);
}

}  // namespace
}  // namespace gmx

Project read_gmx_project(const std::string& file, const ReadOptions& options) {
  using namespace gmx;
  if (options.target && options.target->is_studio2()) {
    fail("{}: is a project of Studio 1.4, which has to be converted before it can be built for {}",
         file, to_string(options.target->release));
  }
  Project project;
  project.file = file;
  project.folder = parent_path(file);
  const std::string name = file_name(file);
  project.game = formats::new_game(name.substr(0, name.rfind(".project.gmx")),
                                   options.target.value_or(formats::version_for_target("1.4")));
  project.texture_groups.resize(1);

  const XmlFile xml(file, read_text_file(file), "assets");
  const Element root = xml.root();
  if (!root) {
    fail("{}: is empty", file);
  }
  Reader reader{project, "Default"};
  read_macros(reader, root.child("constants"));
  choose_configuration(reader, root, options.configuration);
  // Later macros win, and those of extensions must not replace the project's.
  const std::vector<formats::NamedText> own_macros = std::exchange(project.macros, {});
  for (const Element& item : root.child("NewExtensions").children("extension")) {
    read_extension(reader, listed_at(item, ".extension.gmx"));
  }
  project.macros.insert(project.macros.end(), own_macros.begin(), own_macros.end());
  for (const Element& group : root.child("audiogroups").children("audiogroup")) {
    project.game.audio_groups.push_back({std::string(group.text("name"))});
  }
  list_included_files(reader, root.child("datafiles"), "", 0);

  // All names are known before any asset is read, since assets refer to each other.
  std::array<std::vector<Listed>, asset_lists.size()> assets;
  for (std::size_t i = 0; i < asset_lists.size(); ++i) {
    list_assets(reader, asset_lists[i], root, 0, assets[i]);
  }
  for (std::size_t i = 0; i < asset_lists.size(); ++i) {
    for (const Listed& listed : assets[i]) {
      asset_lists[i].read(reader, listed);
    }
  }
  return project;
}

}  // namespace windlass::tools::project
