#include <algorithm>
#include <set>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/text/json_numbers.h"
#include "tools/mod/import/conversion.h"

namespace windlass::tools {
namespace {

using namespace foreign;

/// Each asset is a JSON file that names its "$type", in any folder, with its other files beside it.
class ProjectImporter : Converter {
 public:
  using Converter::Converter;

  ImportedMod run() {
    std::string current = "project.json";
    try {
      const Json project = read_json(current);
      read_options(project);
      for (const std::string& file : files()) {
        const std::size_t slash = file.find('/');
        const Json excluded = list_of(project, "ExcludeDirectories");
        if (slash == std::string::npos ||
            std::count(excluded.begin(), excluded.end(), file.substr(0, slash)) > 0) {
          continue;
        }
        const std::string base = file.substr(0, file.rfind('.'));
        if (file.ends_with(".json")) {
          current = file;
          read_asset(file, base, read_json(file));
        } else if (file.ends_with(".gml") && !has(base + ".json")) {
          link(file, place_for("code", stem_of(file), ".gml"));
        }
      }
    } catch (const Json::exception& error) {
      fail("{}: is not as UndertaleModTool writes it: {}", path_of(current),
           std::string_view(error.what()).substr(0, 200));
    }
    return std::move(result);
  }

 private:
  void read_options(const Json& project) {
    for (const char* key : {"PreImportScripts", "PreAssetImportScripts", "PostImportScripts",
                            "SubProjects", "FileCopies", "FileDeletes"}) {
      if (!list_of(project, key).empty()) {
        warn("project.json",
             fmt::format("{} has no effect: only UndertaleModTool can do that", key));
      }
    }
    for (const Json& patch : list_of(project, "Patches")) {
      if (const std::string file = plain_path(text_of(patch, "PatchPath")); has(file)) {
        result.patches.push_back(path_of(file));
      } else {
        fail("{}: names the patch {}, which the project lacks", path_of("project.json"), file);
      }
    }
    for (const Json& pair : list_of(project, "ExternalFiles")) {
      const std::string from =
          plain_path(pair.is_string() ? pair.get<std::string>() : text_of(pair, "Source"));
      const std::string to = pair.is_string() ? from : plain_path(text_of(pair, "Destination"));
      for (const std::string& file : files()) {
        if (file == from || file.starts_with(from + '/')) {
          link(file, "files/" + to + file.substr(from.size()));
        }
      }
    }
    if (has("general-info-options.json")) {
      warn("general-info-options.json",
           "has no effect. Put such settings under [game] in the mod.toml of a second mod");
    }
  }

  static std::string plain_path(std::string path) {
    std::ranges::replace(path, '\\', '/');
    path.erase(0, path.starts_with("./") ? 2 : 0);
    return path.substr(0, path.find_last_not_of('/') + 1);
  }

  void read_asset(const std::string& file, const std::string& base, const Json& asset) {
    const std::string type = text_of(asset, "$type");
    const std::string name =
        text_of(asset, "DataName").empty() ? stem_of(file) : text_of(asset, "DataName");
    const auto put = [&](const char* section, const Json& content) {
      write(file, place_for(section, name, ".json"), content);
    };
    if (type == "Code") {
      link(base + ".gml", place_for("code", name, ".gml"));
    } else if (type == "GameObject") {
      put("objects", object(asset));
    } else if (type == "Room") {
      put("rooms", convert_project_room(asset));
    } else if (type == "Path") {
      Json path = with_our_keys(asset, "smooth=IsSmooth closed=IsClosed precision=Precision");
      path["points"] = list_with_our_keys(asset, "Points", "x=X y=Y speed=Speed");
      put("paths", path);
    } else if (type == "Sprite") {
      put("sprites", sprite(asset, base, name));
    } else if (type == "Background") {
      link(base + ".png", place_for("backgrounds", name, ".png"));
      put("backgrounds",
          with_our_keys(asset.value("Tileset", Json::object()),
                        "tile_width=TileWidth tile_height=TileHeight border_x=OutputBorderX "
                        "border_y=OutputBorderY frame_microseconds=FrameLength"));
    } else if (type == "Font") {
      link(base + ".png", place_for("fonts", name, ".png"));
      put("fonts", font(asset));
    } else if (type == "Sound") {
      link_sound(asset, base, name);
      put("sounds", with_our_keys(asset, "volume=Volume group_number=GroupID"));
    } else if (type == "Shader") {
      link_shader(file.substr(0, file.rfind('/') + 1), name, text_of(asset, "Type"));
      Json shader = with_our_keys(asset, "attributes=VertexShaderAttributes");
      shader["language"] =
          our_choice(asset.value("Type", Json("GLSL_ES")), {"glsl_es", "glsl", "hlsl9", "hlsl11"},
                     {"GLSL_ES", "GLSL", "HLSL9", "HLSL11"});
      put("shaders", shader);
    } else if (type == "AnimationCurve") {
      put("curves", curve(asset));
    } else if (type != "Script") {
      // A script comes with its code.
      warn(file, fmt::format("has no effect: Windlass does not import {}",
                             type.empty() ? "a file with no \"$type\"" : "a " + type));
    }
  }

  static Json object(const Json& asset) {
    Json ours = with_our_keys(asset,
                              "sprite=Sprite mask=MaskSprite parent=ParentObject visible=Visible "
                              "solid=Solid persistent=Persistent depth=Depth");
    Json physics = with_our_keys(
        asset,
        "enabled=UsesPhysics sensor=IsSensor density=Density restitution=Restitution group=Group "
        "linear_damping=LinearDamping "
        "angular_damping=AngularDamping friction=Friction awake=Awake kinematic=Kinematic");
    physics["shape"] = our_choice(asset.value("CollisionShape", Json(0)),
                                  {"circle", "box", "polygon"}, {"Circle", "Box", "Custom"});
    physics["vertices"] = list_with_our_keys(asset, "PhysicsVertices", "x=X y=Y");
    ours["physics"] = physics;
    ours["only_events"] = Json::array();
    for (const Json& event : list_of(asset, "Events")) {
      const std::string key = event_key(text_of(event, "Category"), text_of(event, "Subtype"));
      ours["events"][key] = event.value("CodeEntry", Json());
      ours["only_events"].push_back(key);
    }
    return ours;
  }

  Json sprite(const Json& asset, const std::string& base, const std::string& name) {
    Json ours = with_our_keys(asset, "origin_x=OriginX origin_y=OriginY frames=TextureCount");
    ours.update(with_our_keys(asset.value("Extra", Json::object()),
                              "speed=PlaybackSpeed speed_unit/=PlaybackSpeedType"));
    ours["box"] =
        with_our_keys(asset, "left=MarginLeft top=MarginTop right=MarginRight bottom=MarginBottom");
    ours["box_mode"] =
        our_choice(asset.value("BBoxMode", Json(0)), {"automatic", "full", "manual"});
    ours["mask"] =
        our_choice(asset.value("CollisionKind", Json(0)), {"box", "precise", "rotated_box"},
                   {"AxisAlignedRect", "Precise", "RotatedRect"});
    ours["separate_masks"] = formats::whole_member<int>(asset, "MaskCount") > 1;
    ours["keep_mask"] = true;
    if (asset.contains("NineSlice")) {
      ours["nine_slice"] = with_our_keys(
          asset["NineSlice"], "enabled=Enabled left=Left top=Top right=Right bottom=Bottom");
      const Json modes = list_of(asset["NineSlice"], "TileModes");
      std::size_t i = 0;
      for (const char* key :
           {"fill_left", "fill_top", "fill_right", "fill_bottom", "fill_centre"}) {
        ours["nine_slice"][key] =
            our_choice(i < modes.size() ? modes[i++] : Json(0),
                       {"stretch", "repeat", "mirror", "blank_repeat", "hide"},
                       {"Stretch", "Repeat", "Mirror", "BlankRepeat", "Hide"});
      }
    }
    for (int i = 0; i < formats::whole_member<int>(asset, "TextureCount"); ++i) {
      link(fmt::format("{}_{}.png", base, i),
           place_for("sprites", name, fmt::format("/{}.png", i)));
    }
    for (int i = 0; i < formats::whole_member<int>(asset, "MaskCount"); ++i) {
      link(fmt::format("{}_{}.mask.png", base, i),
           place_for("sprites", name, fmt::format("/{}.mask.png", i)));
    }
    return ours;
  }

  static Json font(const Json& asset) {
    Json ours =
        with_our_keys(asset,
                      "family=DisplayName size=EmSize bold=Bold italic=Italic scale_x=ScaleX "
                      "scale_y=ScaleY ascender=Ascender sdf_spread=SDFSpread "
                      "line_height=LineHeight ascender_offset=AscenderOffset");
    for (const Json& glyph : list_of(asset, "Glyphs")) {
      Json one = with_our_keys(glyph, "character=C x=X y=Y width=W height=H advance=S offset=O");
      for (const Json& pair : list_of(glyph, "K")) {
        one["kerning"].push_back(Json::array({pair.at("C"), pair.at("S")}));
      }
      ours["glyphs"].push_back(one);
    }
    return ours;
  }

  static Json curve(const Json& asset) {
    Json ours = with_our_keys(asset, "graph_type=GraphType");
    for (const Json& channel : list_of(asset, "Channels")) {
      Json one = with_our_keys(channel, "name=Name iterations=Iterations");
      one["type"] = our_choice(channel.value("Curve", Json(0)), {"linear", "smooth", "bezier"});
      one["points"] = list_with_our_keys(
          channel, "Points",
          "x=X value=Value in_x=BezierX0 in_y=BezierY0 out_x=BezierX1 out_y=BezierY1");
      ours["channels"].push_back(one);
    }
    return ours;
  }

  void link_sound(const Json& asset, const std::string& base, const std::string& name) {
    const std::string streamed =
        base.substr(0, base.rfind('/') + 1) + stem_of(text_of(asset, "Filename"));
    for (const std::string& stem : {base, streamed}) {
      for (const char* ending : {".wav", ".ogg", ".mp3"}) {
        if (has(stem + ending)) {
          link(stem + ending, place_for("sounds", name, ending));
          return;
        }
      }
    }
  }
};

}  // namespace

ImportedMod import_umt_project(const std::string& root, const std::vector<std::string>& files,
                               const std::string& scratch) {
  return ProjectImporter(root, files, scratch).run();
}

}  // namespace windlass::tools
