#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/base/text.h"
#include "tools/project/gmx/reader.h"

// A project's configurations and extensions.
namespace windlass::tools::project::gmx {
namespace {

using formats::General;

/// A check box of the Global Game Settings, with its bits in GEN8 and in OPTN.
struct Switch {
  const char* option;
  std::uint32_t flag;
  std::uint64_t option_bit;
};

constexpr Switch switches[] = {
    {"option_fullscreen", General::FullScreen, 0x1},
    {"option_interpolate", General::Interpolate, 0x2},
    {"option_use_new_audio", 0, 0x4},
    {"option_borderless", General::Borderless, 0},
    {"option_showcursor", General::ShowCursor, 0x10},
    {"option_sizeable", General::Resizable, 0x20},
    {"option_screenkey", 0x80, 0x200},
    {"option_scale", General::KeepAspect, 0},
    {"option_use_fast_collision", 0, General::FastCollisions},
    {"option_fast_collision_compatibility", 0, General::OldCollisionRules},
};

void read_texture_groups(Project& project, const Element& options) {
  constexpr int most_groups = 1000;
  project.texture_groups.resize(
      std::clamp(options.integer("option_textureGroup_count"), 1, most_groups));
  for (std::size_t i = 0; i < project.texture_groups.size(); ++i) {
    TextureGroupSource& group = project.texture_groups[i];
    const std::string_view name = options.text(fmt::format("option_textureGroups{}", i).c_str());
    group.name = name.empty() ? fmt::format("Group{}", i) : std::string(name);
    group.crops = !options.flag(fmt::format("option_textureGroup{}_nocropping", i).c_str());
    group.border = std::clamp(
        options.integer(fmt::format("option_textureGroup{}_border", i).c_str(), 2), 0, 64);
  }
  project.page_width = project.page_height =
      std::clamp(options.integer("option_windows_texture_page", 2048), 256, 8192);
}

formats::ExtensionFile read_extension_file(const Element& element) {
  using Kind = formats::ExtensionFile::Kind;
  formats::ExtensionFile file{with_slashes(element.text("filename")),
                              std::string(trim(element.text("init"))),
                              std::string(trim(element.text("final")))};
  file.kind =
      static_cast<Kind>(std::clamp(element.integer("kind"), 0, static_cast<int>(Kind::JavaScript)));
  for (const Element& function : element.child("functions").children("function")) {
    const std::string name(trim(function.text("name")));
    const std::string external(trim(function.text("externalName")));
    file.functions.push_back(
        {name, external.empty() ? name : external, function.integer("returnType") == 1,
         static_cast<std::uint32_t>(function.child("args").children("arg").size())});
  }
  return file;
}

}  // namespace

void read_macros(Reader& reader, const Element& list) {
  for (const Element& constant : list.children("constant")) {
    reader.project.macros.push_back(
        {std::string(trim(constant.text("name"))),
         std::string(constant.child("value") ? constant.text("value") : constant.text())});
  }
}

void read_configuration(Reader& reader, const std::string& path) {
  const XmlFile xml = reader.open(path, "Config");
  const Element options = xml.root().child("Options");
  General& general = reader.project.game.general;
  for (const Switch& each : switches) {
    if (options.child(each.option)) {
      const bool is_on = options.flag(each.option);
      general.flags = is_on ? general.flags | each.flag : general.flags & ~each.flag;
      general.options =
          is_on ? general.options | each.option_bit : general.options & ~each.option_bit;
    }
  }
  general.stored.scale = options.integer("option_scale", -1);
  general.game_id = options.integer("option_gameid");
  if (const std::string_view title = options.text("option_display_name"); !title.empty()) {
    general.display_name = title;
  }
  reader.project.short_circuits = options.flag("option_shortcircuit", true);
  reader.project.macros.insert(
      reader.project.macros.begin(),
      {"GM_version",
       fmt::format("\"{}.{}.{}.{}\"", options.integer("option_windows_major_version", 1),
                   options.integer("option_windows_mainor_version"),
                   options.integer("option_windows_release_version"),
                   options.integer("option_windows_build_version"))});
  read_texture_groups(reader.project, options);
  read_macros(reader, xml.root().child("ConfigConstants").child("constants"));
}

void read_extension(Reader& reader, const Listed& listed) {
  using Kind = formats::ExtensionFile::Kind;
  Project& project = reader.project;
  const XmlFile xml = reader.open(listed.path, "extension");
  formats::Extension extension{listed.name};
  for (const Element& element : xml.root().child("files").children("file")) {
    formats::ExtensionFile file = read_extension_file(element);
    const std::string path = listed.beside(listed.name + '/' + file.name);
    read_macros(reader, element.child("constants"));
    if (!reader.is_for_windows(xml.root()) || !reader.is_for_windows(element)) {
      // Code may still name the functions of a file that is meant for another system.
      file.kind = Kind::Generic;
      file.init_function = file.cleanup_function = "";
    } else if (file.kind == Kind::Gml) {
      project.extension_code.push_back({"", path, project.read_text(path)});
    } else if (file.kind != Kind::JavaScript && !project.find_file(path).empty()) {
      project.included_files.push_back({path, file.name});
    }
    extension.files.push_back(std::move(file));
  }
  project.game.extensions.push_back(std::move(extension));
}

}  // namespace windlass::tools::project::gmx
