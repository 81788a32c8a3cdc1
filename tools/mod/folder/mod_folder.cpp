#include "tools/mod/folder/mod_folder.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "formats/archive/archive.h"
#include "formats/base/error.h"
#include "formats/base/file_system.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/parallel.h"
#include "formats/base/streams.h"
#include "formats/base/text.h"
#include "formats/patch/patch.h"
#include "tools/mod/folder/first_format.h"
#include "tools/mod/folder/mod_files.h"
#include "tools/mod/import/import.h"

namespace windlass::tools {
namespace {

bool is_patch_name(const std::string& name) {
  return formats::patch_format_for_name(name).has_value();
}

/// For a file that `list_files` gave, which follows no link to a folder.
void require_inside(const std::string& path, const std::string& root) {
  if (os::own_kind(path) != os::FileKind::File && !is_inside(path, root)) {
    fail("{}: is a link that leads out of the mod. Put a copy of the file there", path);
  }
}

/// Whether a path shows that a mod begins in the folder that it is relative to.
bool marks_a_mod(const std::string& relative) {
  const std::string lower = ascii_lower(relative);
  const std::size_t slash = lower.find('/');
  if (slash != std::string::npos) {
    return is_mod_section(lower.substr(0, slash)) || is_gmloader_path(lower);
  }
  return lower == "mod.toml" || lower == "project.json" || lower == "strings.json" ||
         lower == "strings.csv" || lower.ends_with(".po") || is_patch_name(lower);
}

/// Whether all is in one folder that is itself a mod, though it has a name such as "textures".
bool is_wrapped(const std::vector<std::string>& files) {
  const std::string top = files.empty() ? "" : files[0].substr(0, files[0].find('/') + 1);
  const auto is_below = [&](const std::string& file) { return file.starts_with(top); };
  const auto shows_mod = [&](const std::string& file) {
    const std::string inner = ascii_lower(file.substr(top.size()));
    return inner == "mod.toml" || (inner.starts_with("code/") && top != "files/");
  };
  return !top.empty() && !is_first_format_section(ascii_lower(top.substr(0, top.size() - 1))) &&
         std::ranges::all_of(files, is_below) && std::ranges::any_of(files, shows_mod);
}

/// A download often holds the mod's folder rather than its files, perhaps beside a note. Gives ""
/// or a path that ends in a slash.
std::string find_root(std::vector<std::string> files) {
  std::string root;
  while (std::ranges::none_of(files, marks_a_mod) || is_wrapped(files)) {
    std::set<std::string> tops, marked;
    for (const std::string& file : files) {
      const std::string top = file.substr(0, file.find('/') + 1);
      if (!top.empty() && !is_clutter(file)) {
        tops.insert(top);
        if (marks_a_mod(file.substr(top.size()))) {
          marked.insert(top);
        }
      }
    }
    const std::set<std::string>& choice = marked.empty() ? tops : marked;
    if (choice.size() != 1) {
      break;
    }
    const std::string top = *choice.begin();
    std::erase_if(files, [&](const std::string& file) { return !file.starts_with(top); });
    for (std::string& file : files) {
      file.erase(0, top.size());
    }
    root += top;
  }
  return std::ranges::any_of(files, marks_a_mod) ? root : "";
}

/// The folders below `code` are only for order, which may not be what their names suggest.
void warn_of_code_subfolders(ModFolder& mod) {
  std::set<std::string> folders{"", "asm", "collision"};
  for (const ModFile& file : mod.files) {
    const bool replaces = file.hook.empty() && file.ending != ".patch";
    const bool seems_unused =
        is_put_aside(file.subfolder) && file.hook != "append" && file.hook != "prepend";
    if (file.section != "code" || !(replaces || seems_unused) ||
        !folders.insert(file.subfolder).second) {
      continue;
    }
    mod.warnings.push_back(
        seems_unused
            ? fmt::format("{}: applies like any other file of code/, though it is in code/{}/. To "
                          "put it aside, move it out of code/",
                          file.path, file.subfolder)
            : fmt::format("{}: replaces the whole entry, as does each file in code/{}/ that is no "
                          "hook or patch",
                          file.path, file.subfolder));
  }
}

/// `problem` is what `why_unused` says of the file.
void add_file(ModFolder& mod, ModFile file, const std::string& relative,
              const std::string& problem) {
  if (problem.empty()) {
    if (std::string warning = check_encoding(file); !warning.empty()) {
      mod.warnings.push_back(std::move(warning));
    }
    mod.files.push_back(std::move(file));
  } else if (!is_clutter(relative)) {
    mod.warnings.push_back(fmt::format("{}: has no effect: {}", file.path, problem));
  }
}

/// A mod may have thousands of files of code and of objects, so those are read at once, on all
/// cores.
std::vector<ModFile> describe_files(const ModFolder& mod, const std::string& root,
                                    const std::vector<std::string>& names) {
  std::vector<ModFile> files(names.size());
  for_each_in_parallel(names.size(), [&](std::size_t i) {
    ModFile& file = files[i] = describe_mod_file(mod, join_path(root, names[i]), names[i]);
    try {
      const bool is_small_text = (file.section == "code" && file.ending == ".gml") ||
                                 (file.section == "objects" && file.ending == ".json");
      if (is_small_text && os::own_kind(file.path) == os::FileKind::File) {
        file.content = read_stream(file.path);
      }
    } catch (const Error&) {
      // It is tried again, and reported, in its turn.
    }
  });
  return files;
}

void add_imported(ModFolder& mod, ImportedMod imported) {
  mod.is_imported = true;
  for (const ImportedFile& file : imported.files) {
    if (!file.origin.empty()) {
      mod.aliases.insert(mod.aliases.begin(), {file.path, file.origin});
    }
    add_mod_file(mod, file.path, file.relative);
  }
  std::ranges::move(imported.patches, std::back_inserter(mod.patches));
  std::ranges::move(imported.warnings, std::back_inserter(mod.warnings));
}

/// A mod of ours may have a project.json for some other purpose.
bool is_umt_project(const std::string& root, const std::vector<std::string>& files) {
  const auto is_our_asset = [](const std::string& file) {
    const std::string top = ascii_lower(file.substr(0, file.find('/')));
    return top == "strings.json" || (top != "code" && is_first_format_section(top));
  };
  const auto is_their_json = [&](const std::string& file) {
    const std::string path = join_path(root, file);
    const std::string text =
        file.ends_with(".json") && is_inside(path, root) ? read_text_file(path) : "";
    return text.find("\"$type\"") != std::string::npos ||
           (file == "project.json" && text.find("\"ExternalFiles\"") != std::string::npos);
  };
  return std::ranges::count(files, "project.json") > 0 &&
         (std::ranges::none_of(files, is_our_asset) || std::ranges::any_of(files, is_their_json));
}

/// Reads a folder of another tool, if it is one.
bool read_foreign_files(const std::string& root, const std::vector<std::string>& files,
                        ModFolder& mod) {
  const auto is_ours = [](const std::string& file) {
    const std::string top = ascii_lower(file.substr(0, file.find('/')));
    return top != "code" && is_mod_section(top);
  };
  const bool is_project = is_umt_project(root, files);
  if (!is_project && (std::ranges::any_of(files, is_ours) ||
                      std::ranges::none_of(files, [](const std::string& file) {
                        return is_gmloader_path(ascii_lower(file));
                      }))) {
    return false;
  }
  std::vector<std::string> foreign;
  for (const std::string& file : files) {
    require_inside(join_path(root, file), root);
    if (!is_project && !is_gmloader_path(ascii_lower(file))) {
      add_mod_file(mod, join_path(root, file), file);
    } else if (!is_clutter(file)) {
      foreign.push_back(file);
    }
  }
  const std::string scratch = mod.make_scratch_folder(mod.path);
  add_imported(mod, is_project ? import_umt_project(root, foreign, scratch)
                               : import_gmloader(root, foreign, scratch));
  return true;
}

struct Listing {
  std::string folder;
  std::vector<std::string> files;
};

Listing listing_of(const std::string& folder) { return {folder, list_files(folder)}; }

/// Gives the folder that the mod's files are in, or nothing for a mod that is one file.
std::optional<Listing> open_mod(ModFolder& mod) {
  std::string root = mod.path;
  if (!is_folder(mod.path)) {
    const Blob content = read_file(mod.path);
    const std::string name = ascii_lower(mod.name);
    mod.name = mod.name.substr(0, mod.name.rfind('.'));
    if (name == "project.json" || name == "mod.toml") {
      mod.name = file_name(parent_path(mod.path));
      return listing_of(parent_path(mod.path));
    }
    if (formats::patch_format(content.bytes()) || is_patch_name(name)) {
      mod.patches.push_back(mod.path);
      return std::nullopt;
    }
    if (name.ends_with(".po") || name.ends_with(".csv")) {
      add_mod_file(mod, mod.path, "texts/" + name);
      return std::nullopt;
    }
    if (!formats::is_archive(content.bytes())) {
      fail(
          "{}: is not a mod. A mod is a folder with code/, sprites/ and so on, an xdelta or BPS "
          "patch, a translation, or a zip of one",
          mod.path);
    }
    root = mod.make_scratch_folder(mod.path);
    formats::unpack_archive(content.bytes(), mod.path, root);
  }
  std::vector<std::string> files = list_files(root);
  const std::string inner = find_root(files);
  return inner.empty() ? Listing{root, std::move(files)}
                       : listing_of(join_path(root, inner.substr(0, inner.size() - 1)));
}

void check_needs(const ModFolder& mod, const ModList& all) {
  for (const std::string& needed : mod.needs) {
    NearNames near(needed);
    const auto is_it = [&](const auto& other) {
      near.consider(other->name);
      return other->name == needed;
    };
    if (std::none_of(all.begin(), all.end(), is_it)) {
      fail("the mod {} needs the mod {}, which was not given{}", mod.label(), needed, near.hint());
    }
  }
}

}  // namespace

bool ModFolder::builds_on(const ModFolder& other) const {
  return this != &other && (std::count(needs.begin(), needs.end(), other.name) > 0 ||
                            std::count(follows.begin(), follows.end(), other.name) > 0);
}

std::string ModFolder::label() const {
  return name == path ? name : fmt::format("{} ({})", name, path);
}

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

std::unique_ptr<ModFolder> read_mod(const std::string& path, bool keeps_to_first_format) {
  auto mod = std::make_unique<ModFolder>();
  mod->keeps_to_first_format = keeps_to_first_format;
  mod->path = path;
  mod->name = file_name(path);
  mod->manifest = {mod.get(), path};
  try {
    if (std::optional<Listing> listing = open_mod(*mod)) {
      read_mod_files(listing->folder, std::move(listing->files), *mod);
    }
  } catch (const Error& error) {
    ModList alone;
    alone.push_back(std::move(mod));
    throw Error(with_known_paths(alone, error.what()));
  }
  return mod;
}

ModList read_mods(std::span<const std::string> paths,
                  std::span<const std::string> kept_to_first_format) {
  ModList waiting;
  for (const std::string& path : paths) {
    waiting.push_back(read_mod(path, std::ranges::count(kept_to_first_format, path) > 0));
  }
  for (const auto& mod : waiting) {
    check_needs(*mod, waiting);
  }
  ModList ordered;
  while (!waiting.empty()) {
    const auto ready = std::find_if(waiting.begin(), waiting.end(), [&](const auto& mod) {
      return std::none_of(waiting.begin(), waiting.end(),
                          [&](const auto& other) { return mod->builds_on(*other); });
    });
    if (ready == waiting.end()) {
      fail("the mods {} and {} cannot be put in order: `needs` and `follows` form a circle",
           waiting[0]->label(), waiting[1]->label());
    }
    ordered.push_back(std::move(*ready));
    waiting.erase(ready);
  }
  return ordered;
}

std::string ModFolder::make_scratch_folder(const std::string& shown_as) {
  const auto folder = std::make_shared<TemporaryFolder>();
  owner = std::make_shared<std::pair<std::shared_ptr<const void>, std::shared_ptr<const void>>>(
      owner, folder);
  aliases.insert(aliases.begin(), {folder->path(), shown_as});
  return folder->path();
}

void add_mod_file(ModFolder& mod, const std::string& path, const std::string& relative) {
  ModFile file = describe_mod_file(mod, path, relative);
  const std::string problem = why_unused(file);
  add_file(mod, std::move(file), relative, problem);
}

void read_mod_files(const std::string& root, ModFolder& mod) {
  read_mod_files(root, list_files(root), mod);
}

void read_mod_files(const std::string& root, std::vector<std::string> files, ModFolder& mod) {
  const auto manifest = std::ranges::find(
      files, "mod.toml", [](const std::string& file) { return ascii_lower(file); });
  const bool has_manifest = manifest != files.end();
  mod.manifest = {&mod,   join_path(root, has_manifest ? *manifest : "mod.toml"), "", "", "mod",
                  ".toml"};
  if (has_manifest) {
    require_inside(mod.manifest.path, root);
    read_manifest(mod.manifest.path, mod);
    if (std::string warning = check_encoding(mod.manifest); !warning.empty()) {
      mod.warnings.push_back(std::move(warning));
    }
    files.erase(manifest);
  }
  if (mod.keeps_to_first_format && !is_umt_project(root, files)) {
    mod.later_files = take_later_files(mod, files);
  }
  std::vector<std::string> patches;
  if (has_manifest || !read_foreign_files(root, files, mod)) {
    std::vector<ModFile> described = describe_files(mod, root, files);
    mod.files.reserve(mod.files.size() + files.size());
    for (std::size_t i = 0; i < files.size(); ++i) {
      ModFile& file = described[i];
      const bool is_patch = is_patch_name(files[i]);
      const std::string problem = why_unused(file);
      // What was read ahead is no link.
      if (!file.content && (is_patch || problem.empty())) {
        require_inside(file.path, root);
      }
      if (is_patch && file.section != "files") {
        patches.push_back(file.path);
      } else {
        add_file(mod, std::move(file), files[i], problem);
      }
    }
  }
  warn_of_code_subfolders(mod);
  if (mod.format == 1 && !mod.is_imported) {
    drop_originals(mod);
  }
  // A folder that `diff` wrote often keeps the patch that it came from.
  const bool says_more =
      std::ranges::any_of(mod.files, [](const ModFile& file) { return file.section != "files"; });
  for (std::string& patch : patches) {
    if (says_more) {
      mod.warnings.push_back(
          patch + ": has no effect beside the other files of a mod. Name it as a mod of its own");
    } else {
      mod.patches.push_back(std::move(patch));
    }
  }
  if (mod.files.empty() && mod.patches.empty() && !has_manifest && !mod.is_imported) {
    if (!mod.warnings.empty()) {
      fail("{}: is not a mod: none of its files has an effect. {}", mod.path, mod.warnings[0]);
    }
    mod.warnings.push_back(mod.path + ": the mod is empty");
  }
}

std::string with_known_paths(const ModList& mods, std::string message) {
  for (const auto& mod : mods) {
    for (const auto& [temporary, known] : mod->aliases) {
      for (auto at = message.find(temporary); at != std::string::npos;
           at = message.find(temporary, at + known.size())) {
        message.replace(at, temporary.size(), known);
      }
    }
  }
  return message;
}

}  // namespace windlass::tools
