#include "tools/mod/apply.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/new_game.h"
#include "tools/mod/assets/asset_handler.h"
#include "tools/mod/code/code_changes.h"
#include "tools/mod/context/settings.h"
#include "tools/mod/translation/string_changes.h"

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
  for (const AssetHandler& kind : asset_handlers()) {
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
    const bool is_attached = added.name.starts_with(formats::event_entry_prefix) ||
                             added.name.starts_with(formats::room_entry_prefix);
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

AppliedMods apply_mod_list(GameData& game, const ModList& mods, const vm::BuiltinTable& builtins,
                           const GameData* previous) {
  GameData changed = game;
  if (previous != nullptr) {
    reserve_indexes(changed, *previous);
  }
  EditContext context(changed);
  for (const auto& mod : mods) {
    context.warnings.insert(context.warnings.end(), mod->warnings.begin(), mod->warnings.end());
  }
  for (const ModFile* file : files_in(mods, "code")) {
    context.code_files.insert(file->stem);
  }
  for (const AssetHandler& kind : asset_handlers()) {
    apply_assets(context, mods, kind);
  }
  context.pictures.pack(changed);
  apply_settings(context, mods);
  AppliedMods applied;
  apply_code(context, mods, game, builtins, applied);
  apply_strings(context, mods);
  applied.warnings = std::move(context.warnings);
  game = std::move(changed);
  return applied;
}

}  // namespace

AppliedMods apply_mods(GameData& game, std::span<const std::string> folders,
                       const vm::BuiltinTable& builtins, const GameData* previous) {
  return folders.empty() ? AppliedMods()
                         : apply_mod_list(game, read_mods(folders), builtins, previous);
}

GameData build_game(const std::string& folder, const vm::BuiltinTable& builtins,
                    AppliedMods& applied, const std::string& target) {
  const ModList mods = read_mods({&folder, 1});
  const GameSettings& settings = mods[0]->settings;
  GameData game =
      formats::new_game(settings.name.value_or(mods[0]->name), formats::version_for_target(target));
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
