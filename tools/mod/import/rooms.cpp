#include <algorithm>
#include <map>

#include "formats/base/error.h"
#include "formats/text/json_numbers.h"
#include "tools/mod/import/conversion.h"

namespace windlass::tools::foreign {
namespace {

/// As a number, or as names with commas between them.
void add_room_flags(const Json& flags, Json& room) {
  const auto is_set = [&](unsigned bit, std::string_view name) {
    return flags.is_string() ? flags.get<std::string>().find(name) != std::string::npos
                             : (formats::whole_number<std::int64_t>(flags) & bit) != 0;
  };
  if (!flags.is_null()) {
    room["views_enabled"] = is_set(1, "EnableViews");
    room["clear_viewports"] = is_set(2, "ClearViewBackground") || is_set(2, "ShowColor");
  }
}

/// A tile names a background, or in Studio 2 a sprite. The one that does not count is ignored.
Json project_tiles(const Json& owner, const char* key) {
  return list_with_our_keys(
      owner, key,
      "background=Asset sprite=Asset x=X y=Y left=SourceX top=SourceY width=Width height=Height "
      "depth=Depth scale_x=ScaleX scale_y=ScaleY colour#=Color");
}

Json exported_tiles(const Json& owner, const char* key) {
  return list_with_our_keys(
      owner, key,
      "background=background_definition sprite=sprite_definition x y left=source_x top=source_y "
      "width height depth=tile_depth id=instance_id scale_x scale_y colour#=color");
}

Json project_asset_layer(const Json& layer) {
  const std::string placed =
      "name=Name x=X y=Y scale_x=ScaleX scale_y=ScaleY colour#=Color rotation=Rotation ";
  const std::string animated =
      placed + "speed=AnimationSpeed speed_unit/=AnimationSpeedType frame=FrameIndex ";
  return {
      {"type", "assets"},
      {"tiles", project_tiles(layer, "LegacyTiles")},
      {"sprites", list_with_our_keys(layer, "Sprites", animated + "sprite=Sprite")},
      {"sequences", list_with_our_keys(layer, "Sequences", animated + "sequence=Sequence")},
      {"particles", list_with_our_keys(layer, "ParticleSystems", placed + "system=ParticleSystem")},
      {"texts", list_with_our_keys(layer, "TextItems",
                                   placed + "font=Font text=Text origin_x=OriginX origin_y=OriginY "
                                            "alignment=Alignment character_spacing=CharSpacing "
                                            "line_spacing=LineSpacing frame_width=FrameWidth "
                                            "frame_height=FrameHeight wrap=Wrap")}};
}

Json project_layer(const Json& layer, Json& instances) {
  Json ours = with_our_keys(
      layer,
      "name=Name depth=Depth x=XOffset y=YOffset speed_x=HSpeed speed_y=VSpeed visible=IsVisible");
  const std::string type = text_of(layer, "$type");
  if (type == "InstancesLayer") {
    ours["type"] = "instances";
    for (const Json& index : list_of(layer, "InstanceIndices")) {
      const auto place = static_cast<std::size_t>(formats::whole_number<std::int64_t>(index));
      if (place < instances.size()) {
        instances[place]["layer"] = text_of(layer, "Name");
      }
    }
  } else if (type == "TilesLayer") {
    ours.update({{"type", "tiles"},
                 {"tile_set", layer.value("Background", Json())},
                 {"cells", Json::array()}});
    const std::size_t width =
        std::max<std::size_t>(formats::whole_number<std::size_t>(layer.at("TilesX")), 1);
    const Json cells = list_of(layer, "TileData");
    for (std::size_t i = 0; i < cells.size(); ++i) {
      ours["cells"][i / width].push_back(cells[i]);
    }
  } else if (type == "BackgroundLayer") {
    ours["type"] = "background";
    ours.update(with_our_keys(
        layer,
        "sprite=Sprite tile_x=TiledHorizontally tile_y=TiledVertically stretch=Stretch "
        "colour#=Color frame=FirstFrame speed=AnimationSpeed speed_unit/=AnimationSpeedType"));
  } else if (type == "AssetsLayer") {
    ours.update(project_asset_layer(layer));
  } else if (type == "EffectLayer") {
    Json properties = list_with_our_keys(layer, "Properties", "kind=Kind name=Name text=Value");
    for (Json& property : properties) {
      property["kind"] = our_choice(property.value("kind", Json(0)), {"real", "colour", "sampler"},
                                    {"Real", "Color", "Sampler"});
    }
    ours.update({{"type", "effect"},
                 {"effect", {{"type", text_of(layer, "EffectType")}, {"properties", properties}}}});
  }
  return ours;
}

Json exported_layer(const Json& layer, std::map<std::int64_t, std::string>& homes) {
  Json ours = with_our_keys(layer,
                            "name=layer_name depth=layer_depth x=x_offset y=y_offset "
                            "speed_x=h_speed speed_y=v_speed visible=is_visible");
  ours["type"] = our_choice(layer.at("layer_type"), {"path", "background", "instances", "assets",
                                                     "tiles", "path", "effect", "path"});
  const Json data = layer.contains("layer_data") && layer["layer_data"].is_object()
                        ? layer["layer_data"]
                        : Json::object();
  if (ours["type"] == "background") {
    ours.update(with_our_keys(
        data,
        "sprite tile_x=tiled_horizontally tile_y=tiled_vertically stretch colour#=color "
        "frame=first_frame speed=animation_speed speed_unit/=animation_speed_type"));
  } else if (ours["type"] == "assets") {
    const std::string animated =
        "name x y scale_x scale_y colour#=color rotation speed=animation_speed "
        "speed_unit/=animation_speed_type frame=frame_index ";
    ours["tiles"] = exported_tiles(data, "legacy_tiles");
    ours["sprites"] = list_with_our_keys(data, "sprites", animated + "sprite");
    ours["sequences"] = list_with_our_keys(data, "sequences", animated + "sequence");
  } else if (ours["type"] == "tiles") {
    ours.update({{"tile_set", data.value("background", Json())}, {"cells", Json::array()}});
    for (const Json& row : list_of(data, "tile_data")) {
      ours["cells"].push_back(Json::array());
      for (const Json& cell : row) {
        ours["cells"].back().push_back(cell.at("id"));
      }
    }
  }
  for (const Json& instance : list_of(data, "instances")) {
    homes[formats::whole_number<std::int64_t>(instance.at("instance_id"))] =
        text_of(layer, "layer_name");
  }
  return ours;
}

}  // namespace

Json convert_project_room(const Json& room) {
  Json ours = with_our_keys(
      room,
      "caption=Caption width=Width height=Height speed=Speed persistent=Persistent "
      "colour%=BackgroundColor show_colour=DrawBackgroundColor creation_code=CreationCodeEntry");
  add_room_flags(room.value("Flags", Json()), ours);
  ours["physics"] = with_our_keys(
      room, "enabled=World gravity_x=GravityX gravity_y=GravityY metres_per_pixel=MetersPerPixel");
  ours["backgrounds"] =
      list_with_our_keys(room, "Backgrounds",
                         "background=BackgroundAsset hidden!=Enabled foreground=Foreground x=X y=Y "
                         "tile_x=TiledHorizontally tile_y=TiledVertically speed_x=SpeedX "
                         "speed_y=SpeedY stretch=Stretch");
  ours["views"] = list_with_our_keys(
      room, "Views",
      "visible=Enabled x=ViewX y=ViewY width=ViewWidth height=ViewHeight port_x=PortX port_y=PortY "
      "port_width=PortWidth port_height=PortHeight "
      "border_x=BorderX border_y=BorderY speed_x=SpeedX speed_y=SpeedY follows=FollowsObject");
  ours["tiles"] = project_tiles(room, "Tiles");
  Json instances = list_with_our_keys(
      room, "GameObjects",
      "object=ObjectName x=X y=Y creation_code=CreationCodeEntry scale_x=ScaleX scale_y=ScaleY "
      "colour#=Color rotation=Rotation "
      "pre_create_code=PreCreateCodeEntry image_speed=ImageSpeed image_index=ImageIndex");
  for (const Json& layer : list_of(room, "Layers")) {
    ours["layers"].push_back(project_layer(layer, instances));
  }
  ours["instances"] = Json::array();
  for (const Json& instance : instances) {
    if (!text_of(instance, "object").empty()) {
      ours["instances"].push_back(instance);
    }
  }
  return ours;
}

Json convert_exported_room(const Json& room) {
  Json ours = with_our_keys(room,
                            "caption width height speed persistent colour%=background_color "
                            "show_colour=draw_background_color creation_code=creation_code_id");
  add_room_flags(room.value("flags", Json()), ours);
  ours["physics"] =
      with_our_keys(room, "enabled=world gravity_x gravity_y metres_per_pixel=meters_per_pixel");
  ours["backgrounds"] = list_with_our_keys(
      room, "backgrounds",
      "background=background_definition hidden!=enabled foreground x y tile_x=tiled_horizontally "
      "tile_y=tiled_vertically speed_x speed_y stretch");
  ours["views"] = list_with_our_keys(
      room, "views",
      "visible=enabled x=view_x y=view_y width=view_width height=view_height port_x port_y "
      "port_width port_height border_x border_y speed_x speed_y follows=object_id");
  ours["tiles"] = exported_tiles(room, "tiles");
  std::map<std::int64_t, std::string> homes;
  for (const Json& layer : list_of(room, "layers")) {
    ours["layers"].push_back(exported_layer(layer, homes));
  }
  ours["instances"] =
      list_with_our_keys(room, "game_objects",
                         "object=object_definition x y id=instance_id creation_code scale_x "
                         "scale_y colour#=color rotation pre_create_code image_speed image_index");
  for (Json& instance : ours["instances"]) {
    instance["layer"] = homes[formats::whole_member<std::int64_t>(instance, "id")];
  }
  return ours;
}

}  // namespace windlass::tools::foreign
