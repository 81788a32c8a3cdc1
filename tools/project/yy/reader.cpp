#include "tools/project/yy/reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/new_game.h"
#include "tools/project/yy/yy.h"

namespace windlass::tools::project {
namespace {

using formats::Release;

/// The betas of 2.3 are all 23.1.1, and differ only in their build.
Release release_of_early_beta(std::uint32_t build) {
  constexpr std::array<std::uint32_t, 7> first_builds{190, 255, 290, 330, 350, 385, 405};
  const auto later = std::upper_bound(first_builds.begin(), first_builds.end(), build);
  return {2, 3, static_cast<std::uint32_t>(later - first_builds.begin())};
}

formats::Version version_of_ide(Node root) {
  if (root["mvc"] || root["parentProject"]) {
    // Such a project does not say, and the last release of its format plays all of them.
    return formats::version_for_target("2.2.5");
  }
  Release release =
      formats::parse_release(root["MetaData"]["IDEVersion"].text()).value_or(Release{0});
  if (release.major == 23) {
    release = release_of_early_beta(release.build);
  } else if (release.major >= 2022 && release.minor >= 100) {
    // A beta has its month times 100.
    release.minor /= 100;
  } else if (release.major == 2022 && release.minor == 0) {
    release.patch = std::max(release.patch, 1U);
  }
  release.build = 0;
  const auto version = formats::parse_target(to_string(release));
  if (version && version->is_modern_gml()) {
    return *version;
  }
  // GameMaker's own developers have builds with other numbers, so the format must tell.
  return formats::version_for_target(root["$GMProject"] ? "2024.14.4" : "2023.8");
}

/// Adds the configuration and then those above it. Lists all names in `known`.
bool find_configuration(Node node, const std::string& wanted, std::vector<std::string>& chain,
                        std::string& known) {
  const std::string name = node["name"].text("Default");
  known += (known.empty() ? "" : ", ") + name;
  bool found = ascii_lower(name) == wanted;
  for (const Node child : node["children"]) {
    found = found || find_configuration(child, wanted, chain, known);
  }
  if (found) {
    chain.push_back(name);
  }
  return found;
}

/// Before 2.3 each is a string such as "default;Steam;Demo".
std::vector<std::string> find_old_configuration(Node list, const std::string& wanted,
                                                std::string& known) {
  known = "default";
  for (const Node item : list) {
    std::vector<std::string> chain(1);
    for (const char c : item.text()) {
      c == ';' ? void(chain.emplace_back()) : chain.back().push_back(c);
    }
    std::reverse(chain.begin(), chain.end());
    known += ", " + chain[0];
    if (ascii_lower(chain[0]) == wanted) {
      return chain;
    }
  }
  return wanted == "default" ? std::vector<std::string>{"default"} : std::vector<std::string>();
}

std::vector<std::string> configurations_of(Node root, bool is_old, const std::string& file,
                                           const std::string& name) {
  const std::string wanted = name.empty() ? "default" : ascii_lower(name);
  std::vector<std::string> chain;
  std::string known;
  if (is_old) {
    chain = find_old_configuration(root["configs"], wanted, known);
  } else if (name.empty()) {
    chain = {root["configs"]["name"].text("Default")};
  } else {
    find_configuration(root["configs"], wanted, chain, known);
  }
  if (chain.empty()) {
    fail("{}: has no configuration {}. It has: {}", file, name, known);
  }
  return chain;
}

void read_assets(YyReader& reader) {
  for (const auto read :
       {list_resources, read_options,   read_included_files, read_extensions,        read_sprites,
        read_tile_sets, read_fonts,     read_sounds,         read_shaders,           read_paths,
        read_scripts,   read_timelines, read_curves,         read_particle_systems,  read_objects,
        read_rooms,     read_sequences, read_ui_layers,      leave_out_tile_sprites, read_tags}) {
    read(reader);
  }
}

}  // namespace

bool is_for_windows(Node mask) {
  constexpr std::uint64_t windows = 1 << 6;
  return (mask.bits(windows) & windows) != 0;
}

const Resource* YyReader::resource_of(Node reference, AssetKind kind) const {
  const auto found = by_reference.find(reference.reference());
  return found != by_reference.end() && found->second.kind == kind
             ? &assets.at(kind)[found->second.index]
             : nullptr;
}

std::int32_t YyReader::index_of(Node reference, AssetKind kind) {
  if (const Resource* found = resource_of(reference, kind)) {
    tile_sprites.erase(found->file);
    return static_cast<std::int32_t>(found - assets.at(kind).data());
  }
  if (const std::string name = reference.reference(); !name.empty()) {
    warn(reference, fmt::format("the project has no {} {}", formats::kind_name(kind), name));
  }
  return -1;
}

Packing YyReader::packing_of(Node asset) const {
  const auto found = texture_groups.find(asset["textureGroupId"].reference());
  return {found != texture_groups.end() ? found->second : 0};
}

std::optional<std::string> YyReader::text_of(const std::string& relative) const {
  const std::string path = project.find_file(relative);
  return path.empty() ? std::nullopt : std::optional(read_text_file(path));
}

std::shared_ptr<const Document> YyReader::load(const std::string& relative) const {
  std::optional<std::string> text = text_of(relative);
  return text ? std::make_shared<const Document>(relative, std::move(*text), project.configurations)
              : nullptr;
}

void YyReader::warn(Node where, std::string_view text) {
  project.warnings.push_back(fmt::format("{}: {}", where.place(), text));
}

Project read_yy_project(const std::string& file, const ReadOptions& options) {
  const std::string text = read_text_file(file);
  const Document plain(file, text);
  if (!plain.root()["resources"]) {
    fail("{}: is not a GameMaker project: it lists no resources", file);
  }
  const formats::Version saved_by = version_of_ide(plain.root());
  const formats::Version target = options.target.value_or(saved_by);
  if (!target.is_studio2() || (saved_by.is_modern_gml() && !target.is_modern_gml())) {
    fail("{}: is a project of GameMaker {}, and cannot be built for a release before {}", file,
         target_name(saved_by), saved_by.is_modern_gml() ? "2.3" : "2.0");
  }
  Project project;
  project.file = file;
  project.folder = parent_path(file);
  project.configurations =
      configurations_of(plain.root(), !saved_by.is_modern_gml(), file, options.configuration);
  const std::string name = file_name(file);
  project.game = formats::new_game(name.substr(0, name.rfind('.')), target);

  const Document configured(file, text, project.configurations);
  YyReader reader{project, project.game, configured.root(), saved_by};
  read_assets(reader);
  return project;
}

}  // namespace windlass::tools::project
