#include "tools/mod/apply.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "tools/mod/changes.h"

namespace windlass::tools {
namespace {

using formats::GameData;

template <auto... tables>
void append_tails(GameData& game, const GameData& previous) {
  const auto append = [](auto& table, const auto& longer) {
    for (std::size_t i = table.size(); i < longer.size(); ++i) {
      table.push_back(longer[i]);
    }
  };
  (append(game.*tables, previous.*tables), ...);
}

/// Gives the game what the mods added last time, blank until their files are read again.
void reserve_indexes(GameData& game, const GameData& previous) {
  for (const AssetKind& kind : asset_kinds()) {
    const std::vector<std::string> names = kind.names(previous);
    for (std::size_t i = kind.names(game).size(); i < names.size(); ++i) {
      kind.add(game, names[i]);
    }
  }
  append_tails<&GameData::strings, &GameData::variables, &GameData::functions, &GameData::scripts,
               &GameData::global_scripts, &GameData::regions, &GameData::textures,
               &GameData::audio>(game, previous);
  formats::GameEditor editor(game);
  for (std::size_t i = game.code.size(); i < previous.code.size(); ++i) {
    const formats::CodeEntry& added = previous.code[i];
    const bool is_attached =
        added.name.starts_with("gml_Object_") || added.name.starts_with("gml_Room_");
    if (is_attached && !editor.find_entry(added.name) && editor.entry_problem(added.name).empty()) {
      editor.entry(added.name);
    } else {
      editor.code(added.name);
    }
  }
  // The compiler must find these functions where they were.
  for (std::size_t i = 0; i < previous.code.size(); ++i) {
    const formats::CodeEntry& added = previous.code[i];
    if (added.parent && !game.code[i].parent && game.code[added.parent.index()].replacement) {
      editor.nest_function(added.parent, added.name, 0, 0, 0);
    }
  }
}

void set_room_order(Workshop& shop, const ModFile& manifest,
                    const std::vector<std::string>& names) {
  std::vector<RoomId> order;
  std::string all;
  for (const std::string& name : names) {
    order.push_back(shop.editor.find_room(name));
    all += name + ' ';
    if (!order.back()) {
      fail("{}: rooms: the game has no room {}{}", manifest.path, name,
           NearNames(name).among(shop.game.rooms).hint());
    }
  }
  // The rooms that are not named follow, so that those of other mods stay reachable.
  std::vector<RoomId>& current = shop.game.general.room_order;
  std::copy_if(current.begin(), current.end(), std::back_inserter(order),
               [&](RoomId room) { return std::count(order.begin(), order.end(), room) == 0; });
  if (order != current) {
    shop.claim(manifest, "the order of the rooms", all);
    current = std::move(order);
  }
}

void apply_settings_of(Workshop& shop, const ModFile& manifest, const formats::General& original) {
  using formats::General;
  const GameSettings& settings = manifest.mod->settings;
  General& general = shop.game.general;
  const auto set = [&]<typename Field>(std::string_view key, const auto& wish,
                                       Field General::*field) {
    if (wish && static_cast<Field>(*wish) != original.*field) {
      shop.claim(manifest, fmt::format("the game's {}", key), fmt::format("{}", *wish));
      general.*field = static_cast<Field>(*wish);
    }
  };
  const auto set_flag = [&](const std::optional<bool>& wish, std::uint32_t flag,
                            std::uint64_t option) {
    if (wish && *wish != ((original.flags & flag) != 0)) {
      general.flags = *wish ? general.flags | flag : general.flags & ~flag;
      general.options = *wish ? general.options | option : general.options & ~option;
    }
  };
  set("name", settings.name, &General::name);
  set("title", settings.title, &General::display_name);
  set("width", settings.width, &General::window_width);
  set("height", settings.height, &General::window_height);
  set_flag(settings.fullscreen, General::FullScreen, 0x01);
  set_flag(settings.interpolate, General::Interpolate, 0x02);
  set_flag(settings.show_cursor, General::ShowCursor, 0x10);
  set_flag(settings.resizable, General::Resizable, 0x20);
  if (shop.game.version.is_studio2()) {
    set("speed", settings.speed, &General::frames_per_second);
  } else if (settings.speed) {
    shop.claim(manifest, "the game's speed", std::to_string(*settings.speed));
    for (formats::Room& room : shop.game.rooms) {
      room.speed = static_cast<std::int32_t>(*settings.speed);
    }
  }
  if (settings.rooms) {
    set_room_order(shop, manifest, *settings.rooms);
  }
}

AppliedMods apply_mod_list(GameData& game, const ModList& mods, const vm::BuiltinTable& builtins,
                           const GameData* previous) {
  GameData changed = game;
  if (previous != nullptr) {
    reserve_indexes(changed, *previous);
  }
  Workshop shop(changed);
  for (const auto& mod : mods) {
    shop.warnings.insert(shop.warnings.end(), mod->warnings.begin(), mod->warnings.end());
  }
  for (const ModFile* file : files_in(mods, "code")) {
    shop.code_files.insert(file->stem);
  }
  for (const AssetKind& kind : asset_kinds()) {
    apply_assets(shop, mods, kind);
  }
  shop.pictures.pack(changed);
  apply_settings(shop, mods);
  AppliedMods applied;
  apply_code(shop, mods, game, builtins, applied);
  apply_strings(shop, mods);
  applied.warnings = std::move(shop.warnings);
  game = std::move(changed);
  return applied;
}

}  // namespace

std::vector<const ModFile*> files_in(const ModList& mods, std::string_view section) {
  std::vector<const ModFile*> files;
  for (const auto& mod : mods) {
    for (const ModFile& file : mod->files) {
      if (file.section == section) {
        files.push_back(&file);
      }
    }
  }
  return files;
}

void apply_settings(Workshop& shop, const ModList& mods) {
  const formats::General original = shop.game.general;
  for (const auto& mod : mods) {
    apply_settings_of(shop, mod->manifest, original);
  }
}

AppliedMods apply_mods(GameData& game, std::span<const std::string> folders,
                       const vm::BuiltinTable& builtins, const GameData* previous) {
  return folders.empty() ? AppliedMods()
                         : apply_mod_list(game, read_mods(folders), builtins, previous);
}

GameData build_game(const std::string& folder, const vm::BuiltinTable& builtins,
                    AppliedMods& applied) {
  const ModList mods = read_mods({&folder, 1});
  const GameSettings& settings = mods[0]->settings;
  GameData game = formats::new_game(settings.name.value_or(mods[0]->name));
  game.path = folder;
  game.folder = is_folder(folder) ? folder : parent_path(folder);
  applied = apply_mod_list(game, mods, builtins, nullptr);
  if (game.rooms.empty()) {
    fail("{}: a game needs at least one room, such as rooms/rm_start.json", folder);
  }
  const formats::Room& first = game.rooms[game.general.room_order[0].index()];
  const bool has_view = (first.flags & formats::Room::ViewsEnabled) != 0 && first.views[0].visible;
  game.general.window_width = static_cast<std::int32_t>(
      settings.width.value_or(has_view ? first.views[0].port_width : first.width));
  game.general.window_height = static_cast<std::int32_t>(
      settings.height.value_or(has_view ? first.views[0].port_height : first.height));
  return game;
}

void require_official_code(const AppliedMods& applied) {
  if (!applied.guests.empty()) {
    fail(
        "{}: is a program of a guest machine, which GameMaker's own runner cannot play, so it "
        "cannot "
        "go into a data file. Play the mod with: windlass run GAME --mod DIR",
        applied.guests[0].file);
  }
}

}  // namespace windlass::tools
