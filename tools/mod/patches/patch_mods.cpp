#include "tools/mod/patches/patch_mods.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/patch/patch.h"
#include "tools/mod/context/game_files.h"
#include "tools/mod/export/export.h"
#include "tools/mod/patches/xdelta.h"

namespace windlass::tools {
namespace {

using formats::GameData;

struct PatchedGame {
  ModFolder* mod = nullptr;
  /// None if the mod only patches the files beside the data file.
  std::optional<GameData> game;
  std::vector<GameFile> files;
};

/// A patch does not say reliably what it is for. So it is tried on the audio groups, and on the
/// files that its own name or the start of its bytes mention, where xdelta3 keeps their names.
std::optional<GameFile> patch_other_file(const GameData& game, const std::string& path) {
  const Blob patch = read_file(path);
  const std::string hints =
      ascii_lower(file_name(path) + std::string(as_text(patch.bytes()).substr(0, 1000)));
  std::vector<std::string> names = game.folder.empty() || !is_folder(game.folder)
                                       ? std::vector<std::string>()
                                       : list_files(game.folder, false);
  for (std::string& name : included_files(game)) {
    names.push_back(std::move(name));
  }
  const auto is_mentioned = [&](const std::string& name) {
    const std::string lower = ascii_lower(file_name(name));
    return hints.find(lower.substr(0, lower.rfind('.'))) != std::string::npos;
  };
  std::ranges::stable_partition(names, is_mentioned);
  for (const std::string& name : names) {
    const bool is_group = ascii_lower(name).starts_with("audiogroup");
    if ((!is_group && !is_mentioned(name)) || is_xdelta(join_path(game.folder, name)) ||
        name == file_name(game.path) || find_game_file(game.folder, name).empty()) {
      continue;
    }
    try {
      return GameFile{name,
                      Blob(formats::apply_patch(read_file(join_path(game.folder, name)).bytes(),
                                                patch.bytes(), path))};
    } catch (const formats::WrongPatchSource&) {
      continue;
    }
  }
  return std::nullopt;
}

std::optional<GameData> patch_data_file(const GameData& game, const std::string& path,
                                        std::string& problem) {
  try {
    return apply_xdelta(game, path);
  } catch (const formats::WrongPatchSource& error) {
    problem = problem.empty() ? error.what() : problem;
    return std::nullopt;
  }
}

/// A download may hold patches for several releases of a game, of which one must fit. A patch may
/// also have been made on top of an earlier one.
void apply_patches_of(ModFolder& mod, const GameData& game, std::vector<PatchedGame>& results) {
  PatchedGame result{&mod};
  std::string first_problem, fitted;
  bool any_fits = false;
  for (const std::string& path : mod.patches) {
    std::string problem;
    std::optional<GameData> patched = patch_data_file(game, path, problem);
    if (patched && result.game) {
      fail("{}: holds {} and {}, which both fit the game. Unpack it, and name those that you want",
           mod.path, fitted, path);
    }
    if (patched) {
      result.game = std::move(patched);
      fitted = path;
    } else if (std::optional<GameFile> file = patch_other_file(game, path)) {
      result.files.push_back(std::move(*file));
    } else if (auto further = !results.empty() && results.back().game
                                  ? patch_data_file(*results.back().game, path, problem)
                                  : decltype(patched)()) {
      results.back().game = std::move(further);
    } else {
      mod.warnings.push_back(path + ": has no effect: it fits none of this game's files");
      first_problem = first_problem.empty() ? problem : first_problem;
      continue;
    }
    any_fits = true;
  }
  if (!any_fits) {
    throw formats::WrongPatchSource(first_problem);
  }
  results.push_back(std::move(result));
}

/// Tools number the creation code of new instances alike, whatever it does.
void rename_clashing_entries(GameData& patched, const GameData& game,
                             std::set<std::string>& taken) {
  formats::NameIndex old;
  for (formats::CodeEntry& entry : patched.code) {
    if (entry.name.starts_with("gml_RoomCC_") && !entry.parent &&
        old.find(game.code, entry.name) < 0) {
      while (!taken.insert(entry.name).second) {
        entry.name += "_2";
      }
    }
  }
}

void add_as_files(ModFolder& mod, const std::vector<GameFile>& files) {
  for (const GameFile& file : files) {
    const std::string path = join_path(mod.make_scratch_folder(mod.path), file.name);
    write_file(path, file.content.bytes());
    add_mod_file(mod, path, "files/" + file.name);
  }
}

}  // namespace

void resolve_patches(GameData& game, const ModList& mods, const vm::BuiltinTable& builtins) {
  std::vector<PatchedGame> results;
  for (const auto& mod : mods) {
    if (!mod->patches.empty()) {
      apply_patches_of(*mod, game, results);
    }
  }
  const auto has_game = [](const PatchedGame& result) { return result.game.has_value(); };
  const auto first = std::ranges::find_if(results, has_game);
  const auto first_folder =
      std::ranges::find_if(mods, [](const auto& mod) { return mod->patches.empty(); });
  const bool is_base = std::ranges::count_if(results, has_game) == 1 &&
                       std::any_of(mods.begin(), first_folder,
                                   [&](const auto& mod) { return mod.get() == first->mod; });
  std::set<std::string> taken;
  for (PatchedGame& result : results) {
    ModFolder& mod = *result.mod;
    if (!result.game || is_base) {
      add_as_files(mod, result.files);
      continue;
    }
    rename_clashing_entries(*result.game, game, taken);
    if (mod.is_imported) {
      fail(
          "{}: has a binary patch and assets that build on it, so it must be the first mod and the "
          "only such one",
          mod.path);
    }
    const std::string folder = mod.make_scratch_folder(mod.path);
    for (const std::string& warning :
         export_difference(game, std::move(*result.game), folder, builtins, {true, result.files})
             .warnings) {
      mod.warnings.push_back(fmt::format("{}: {}", mod.path, warning));
    }
    const std::string name = mod.name;
    read_mod_files(folder, mod);
    mod.name = name;
  }
  if (is_base) {
    game = std::move(*first->game);
  }
}

}  // namespace windlass::tools
