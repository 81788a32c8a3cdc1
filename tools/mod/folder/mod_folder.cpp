#include "tools/mod/folder/mod_folder.h"

#include <algorithm>
#include <array>

#include "formats/archive/archive.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "vm/guest/guest_machine.h"

namespace windlass::tools {
namespace {

struct ModSection {
  std::string_view name;
  /// Each with a space after it.
  std::string_view endings;
};

constexpr std::array<ModSection, 9> mod_sections{{{"code", ".gml .asm .patch "},
                                                  {"sprites", ".png .json "},
                                                  {"backgrounds", ".png .json "},
                                                  {"fonts", ".ttf .otf .png .json "},
                                                  {"sounds", ".wav .ogg .json "},
                                                  {"objects", ".json "},
                                                  {"sequences", ".json "},
                                                  {"rooms", ".json "},
                                                  {"paths", ".json "}}};

/// Notes, and what editors and file managers leave behind.
bool is_clutter(const std::string& lower_name) {
  const auto ends = [&](std::string_view ending) { return lower_name.ends_with(ending); };
  return ends("~") || ends(".bak") || ends(".orig") || ends(".swp") || ends(".tmp") ||
         ends(".md") || lower_name == "thumbs.db" || lower_name == "desktop.ini" ||
         lower_name.starts_with("readme") || lower_name.starts_with("licen");
}

/// Removes the last ending and gives it in lower case.
std::string take_ending(std::string& name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  std::string ending = ascii_lower(name.substr(dot));
  name.resize(dot);
  return ending;
}

ModFile describe_mod_file(const ModFolder& mod, const std::string& root,
                          const std::string& relative) {
  ModFile file{&mod, join_path(root, relative)};
  const std::size_t first = relative.find('/');
  const std::size_t last = relative.rfind('/');
  std::string name = relative.substr(last + 1);
  if (first != std::string::npos) {
    file.section = ascii_lower(relative.substr(0, first));
    file.subfolder =
        first == last ? "" : name_from_file(relative.substr(first + 1, last - first - 1));
  }
  file.ending = take_ending(name);
  const std::string lower = ascii_lower(name);
  if (file.section == "code" && (lower.ends_with(".before") || lower.ends_with(".after"))) {
    file.hook = take_ending(name).substr(1);
  }
  file.stem = name_from_file(name);
  return file;
}

/// Empty if the file has an effect.
std::string why_unused(const ModFile& file) {
  NearNames near(file.section);
  for (const ModSection& section : mod_sections) {
    if (section.name == file.section) {
      const bool guest = section.name == "code" && vm::guest_for_file("x" + file.ending) != nullptr;
      const bool known =
          !file.ending.empty() && section.endings.find(file.ending + ' ') != std::string_view::npos;
      return guest || known
                 ? ""
                 : fmt::format("the files of {}/ end in {}", section.name, trim(section.endings));
    }
    near.consider(section.name);
  }
  if (file.section.empty()) {
    return ascii_lower(file.stem) + file.ending == "strings.json"
               ? ""
               : "it is in none of the folders of a mod, such as code/ or sprites/";
  }
  return fmt::format("a mod has no folder {}{}", file.section, near.hint());
}

/// A code page cannot be told from its bytes, so the guess is not made silently.
void warn_of_code_page(const ModFile& file, std::vector<std::string>& warnings) {
  if (file.ending != ".gml" && file.ending != ".asm" && file.ending != ".patch" &&
      file.ending != ".json" && file.ending != ".toml") {
    return;
  }
  const Blob content = read_file(file.path);
  const std::string_view text = as_text(content.bytes());
  // Zero bytes mean UTF-16 or UTF-32.
  if (!is_valid_utf8(text) && text.find('\0') == std::string_view::npos) {
    warnings.push_back(file.path +
                       ": is not UTF-8 and was read as Windows-1252. If its letters come out "
                       "wrong, save it as UTF-8");
  }
}

/// A zip often holds the mod's folder rather than its files.
std::string unpack_mod(ModFolder& mod) {
  const Blob zip = read_file(mod.path);
  if (!formats::is_archive(zip.bytes())) {
    fail("{}: is not a mod. A mod is a folder with code/, sprites/ and so on, or a zip of one",
         mod.path);
  }
  auto folder = std::make_shared<TemporaryFolder>();
  mod.owner = folder;
  take_ending(mod.name);
  formats::unpack_archive(zip.bytes(), mod.path, folder->path());
  const std::vector<std::string> files = list_files(folder->path());
  const std::string top = files.empty() ? "" : files[0].substr(0, files[0].find('/') + 1);
  const bool wrapped =
      std::all_of(files.begin(), files.end(), [&](const auto& f) { return f.starts_with(top); }) &&
      std::none_of(mod_sections.begin(), mod_sections.end(), [&](const ModSection& section) {
        return ascii_lower(top) == std::string(section.name) + '/';
      });
  return join_path(folder->path(), wrapped ? top : "");
}

std::unique_ptr<ModFolder> read_mod(const std::string& path) {
  auto mod = std::make_unique<ModFolder>();
  mod->path = path;
  mod->name = file_name(path);
  const std::string root = is_folder(path) ? path : unpack_mod(*mod);
  mod->manifest = {mod.get(), join_path(root, "mod.toml")};
  bool has_manifest = false;
  for (const std::string& relative : list_files(root)) {
    ModFile file = describe_mod_file(*mod, root, relative);
    const std::string problem = why_unused(file);
    const bool is_manifest = ascii_lower(relative) == "mod.toml";
    if ((is_manifest || problem.empty()) && !is_inside(file.path, root)) {
      fail("{}: is a link that leads out of the mod. Put a copy of the file there", file.path);
    }
    if (is_manifest || problem.empty()) {
      warn_of_code_page(file, mod->warnings);
    }
    if (is_manifest) {
      read_manifest(file.path, *mod);
      has_manifest = true;
    } else if (problem.empty()) {
      mod->files.push_back(std::move(file));
    } else if (!is_clutter(ascii_lower(relative.substr(relative.rfind('/') + 1)))) {
      mod->warnings.push_back(fmt::format("{}: has no effect: {}", file.path, problem));
    }
  }
  if (mod->files.empty() && !has_manifest) {
    if (!mod->warnings.empty()) {
      fail("{}: is not a mod: none of its files has an effect. {}", path, mod->warnings[0]);
    }
    mod->warnings.push_back(path + ": the mod is empty");
  }
  return mod;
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

ModList read_mods(std::span<const std::string> paths) {
  ModList waiting;
  for (const std::string& path : paths) {
    waiting.push_back(read_mod(path));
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

}  // namespace windlass::tools
