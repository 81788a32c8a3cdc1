#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "tools/mod/import/conversion.h"
#include "tools/mod/import/yaml.h"

namespace windlass::tools {
namespace {

using namespace foreign;

class GmloaderImporter : Converter {
 public:
  using Converter::Converter;

  ImportedMod run() {
    for (const std::string& file : files()) {
      try {
        read_file(file, ascii_lower(file));
      } catch (const Json::exception& error) {
        fail("{}: is not as GMLoader reads it: {}", path_of(file),
             std::string_view(error.what()).substr(0, 200));
      }
    }
    for (auto& [name, sprite] : sprites_) {
      write(sprite.first, place_for("sprites", name, ".json"), sprite.second);
    }
    return std::move(result);
  }

 private:
  Json read_yaml(const std::string& file) const {
    return parse_yaml(read_text_file(path_of(file)), path_of(file));
  }

  void read_file(const std::string& file, const std::string& lower) {
    const std::string name = stem_of(file), folder = file.substr(0, file.rfind('/') + 1);
    const std::string ending = lower.substr(std::min(lower.rfind('.'), lower.size()));
    const bool is_picture = ending == ".png" || ending == ".gif";
    if (lower.starts_with("textures/backgrounds/") && is_picture) {
      link(file, place_for("backgrounds", name, ending));
    } else if (lower.starts_with("textures/nostrip/")) {
      read_frame_folder(file, folder, is_picture);
    } else if (lower.starts_with("textures/") && is_picture) {
      link(file, place_for("sprites", name, ending));
    } else if (lower.starts_with("audio/")) {
      link(file, place_for("sounds", name, ending));
    } else if (lower.starts_with("room/") && ending == ".json") {
      const Json room = read_json(file);
      write(
          file,
          place_for("rooms", text_of(room, "name").empty() ? name : text_of(room, "name"), ".json"),
          convert_exported_room(room));
    } else if (lower.starts_with("shader/")) {
      if (folders_.insert(folder).second) {
        link_shader(folder, stem_of(folder.substr(0, folder.size() - 1)),
                    has(folder + "Type.txt")
                        ? std::string(trim(read_text_file(path_of(folder + "Type.txt"))))
                        : "");
      }
    } else if ((lower.starts_with("config/new_object/") ||
                lower.starts_with("config/existing_object/")) &&
               ending == ".json") {
      write(file, place_for("objects", name, ".json"), object(read_json(file)));
    } else if (lower.starts_with("config/") && (ending == ".yaml" || ending == ".yml")) {
      read_settings(file, lower);
    } else {
      warn(file, ending == ".csx"
                     ? "has no effect: only GMLoader can run C# scripts"
                     : "has no effect: it is in none of the folders that GMLoader reads");
    }
  }

  /// The frames are the folder's pictures, in the order of the numbers in their names.
  void read_frame_folder(const std::string& file, const std::string& folder, bool is_picture) {
    const std::string sprite = stem_of(folder.substr(0, folder.size() - 1));
    if (!is_picture) {
      add_sprite_settings(file, sprite, read_yaml(file));
      return;
    }
    if (!folders_.insert(folder).second) {
      return;
    }
    std::vector<std::string> frames;
    std::ranges::copy_if(files(), std::back_inserter(frames), [&](const std::string& other) {
      return other.starts_with(folder) && ascii_lower(other).ends_with(".png");
    });
    std::ranges::stable_sort(frames, {}, [](const std::string& frame) { return frame.size(); });
    for (std::size_t i = 0; i < frames.size(); ++i) {
      link(frames[i], place_for("sprites", sprite, fmt::format("/{}.png", i)));
    }
    add_sprite_settings(file, sprite, {{"frames", frames.size()}});
  }

  void add_sprite_settings(const std::string& file, const std::string& name, const Json& theirs) {
    Json& ours = sprites_.try_emplace(name, file, Json::object()).first->second.second;
    ours.update(with_our_keys(
        theirs, "frames origin_x=x origin_y=y speed=frame_speed speed_unit/=speed_type"));
    if (theirs.contains("sepmasks")) {
      ours["mask"] = our_choice(theirs["sepmasks"], {"box", "precise", "rotated_box"});
    }
    if (theirs.contains("bounding_box_type")) {
      ours["box_mode"] = our_choice(theirs["bounding_box_type"], {"automatic", "full", "manual"});
    }
    if (theirs.value("bbox_right", 0.0) != 0 || theirs.value("bbox_bottom", 0.0) != 0) {
      ours["box"] =
          with_our_keys(theirs, "left=bbox_left top=bbox_top right=bbox_right bottom=bbox_bottom");
    }
  }

  /// Each such file maps names to their settings.
  void read_settings(const std::string& file, const std::string& lower) {
    const Json document = read_yaml(file);
    for (const auto& [name, theirs] : document.items()) {
      if (lower.starts_with("config/code_patch/")) {
        read_code_patches(file, name, theirs);
      } else if (lower.starts_with("config/textures_properties/backgrounds/")) {
        write(file, place_for("backgrounds", name, ".json"),
              with_our_keys(
                  theirs, "tile_width tile_height border_x border_y frame_microseconds=frametime"));
      } else if (lower.starts_with("config/textures_properties/")) {
        add_sprite_settings(file, name, theirs);
      } else if (lower.starts_with("config/audio_properties/")) {
        write(file, place_for("sounds", stem_of(name), ".json"),
              with_our_keys(theirs, "volume group_number=audiogroup_index"));
      } else {
        warn(file, "has no effect: it is in none of the folders that GMLoader reads");
        return;
      }
    }
  }

  void read_code_patches(const std::string& file, const std::string& entry, const Json& patches) {
    static const std::map<std::string, std::string> places{{"findreplace", "replace"},
                                                           {"findappend", "after"},
                                                           {"findprepend", "before"},
                                                           {"append", "after"},
                                                           {"prepend", "before"}};
    Json edits = Json::array();
    for (const Json& patch : patches) {
      std::string type = ascii_lower(text_of(patch, "type"));
      // Words are compared, so white space never matters.
      type.resize(type.size() - (type.ends_with("trim") ? 4 : 0));
      if (!places.contains(type)) {
        fail("{}: the patch of {} is of the type {}, which Windlass cannot apply", path_of(file),
             entry, quote(type));
      }
      if (type.starts_with("find") && text_of(patch, "find").empty()) {
        fail("{}: a patch of {} has nothing to find", path_of(file), entry);
      }
      edits.push_back({{"find", type.starts_with("find") ? text_of(patch, "find") : ""},
                       {places.at(type), text_of(patch, "code")}});
    }
    write(file, place_for("code", entry, ".edits.json"), {{"edits", edits}});
  }

  static Json object(const Json& theirs) {
    Json ours = with_our_keys(theirs,
                              "sprite=Sprite parent=Parent mask=TextureMaskID visible=IsVisible "
                              "solid=IsSolid persistent=IsPersistent");
    ours["physics"] = with_our_keys(theirs, "enabled=UsesPhysics sensor=IsSensor");
    if (!text_of(theirs, "CollisionShape").empty()) {
      ours["physics"]["shape"] = our_choice(theirs["CollisionShape"], {"circle", "box", "polygon"},
                                            {"Circle", "Box", "Custom"});
    }
    return ours;
  }

  std::set<std::string> folders_;
  /// The first file that speaks of each, and its settings.
  std::map<std::string, std::pair<std::string, Json>> sprites_;
};

}  // namespace

bool is_gmloader_path(std::string_view relative) {
  constexpr std::array folders{"textures/",
                               "audio/",
                               "shader/",
                               "room/",
                               "csx/",
                               "config/code_patch/",
                               "config/new_object/",
                               "config/existing_object/",
                               "config/textures_properties/",
                               "config/audio_properties/"};
  return std::ranges::any_of(folders,
                             [&](const char* folder) { return relative.starts_with(folder); });
}

ImportedMod import_gmloader(const std::string& root, const std::vector<std::string>& files,
                            const std::string& scratch) {
  return GmloaderImporter(root, files, scratch).run();
}

}  // namespace windlass::tools
