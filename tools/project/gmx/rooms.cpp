#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/new_game.h"
#include "tools/project/gmx/reader.h"

namespace windlass::tools::project::gmx {
namespace {

using formats::AssetKind;

constexpr std::uint32_t opaque_white = 0xFFFFFFFF;

formats::RoomBackground room_background(const Reader& reader, const Element& element) {
  return {element.flag("visible"),
          element.flag("foreground"),
          BackgroundId(reader.reference(AssetKind::Background, element, "name")),
          element.integer("x"),
          element.integer("y"),
          element.flag("htiled"),
          element.flag("vtiled"),
          element.integer("hspeed"),
          element.integer("vspeed"),
          element.flag("stretch")};
}

formats::RoomView room_view(const Reader& reader, const Element& element) {
  return {element.flag("visible"),
          element.integer("xview"),
          element.integer("yview"),
          element.integer("wview"),
          element.integer("hview"),
          element.integer("xport"),
          element.integer("yport"),
          element.integer("wport"),
          element.integer("hport"),
          element.integer("hborder"),
          element.integer("vborder"),
          element.integer("hspeed", -1),
          element.integer("vspeed", -1),
          ObjectId(reader.reference(AssetKind::Object, element, "objName"))};
}

formats::RoomPhysics room_physics(const Element& root) {
  return {root.flag("PhysicsWorld"),
          root.single("PhysicsWorldGravityX"),
          root.single("PhysicsWorldGravityY", 10),
          root.single("PhysicsWorldPixToMeters", 0.1F),
          root.integer("PhysicsWorldTop"),
          root.integer("PhysicsWorldLeft"),
          root.integer("PhysicsWorldRight", 1024),
          root.integer("PhysicsWorldBottom", 768)};
}

void add_instance(Reader& reader, formats::Room& room, const Element& element) {
  Project& project = reader.project;
  formats::RoomInstance instance{element.integer("x"), element.integer("y"),
                                 ObjectId(reader.reference(AssetKind::Object, element, "objName"))};
  if (!instance.object) {
    return;
  }
  instance.id = project.game.general.last_instance_id++;
  instance.scale_x = element.single("scaleX", 1);
  instance.scale_y = element.single("scaleY", 1);
  instance.colour = element.colour("colour", opaque_white);
  instance.rotation = element.single("rotation");
  const std::string name(element.text("name"));
  if (!name.empty()) {
    project.instance_names.emplace_back(name, instance.id);
  }
  if (const std::string_view code = element.text("code"); !trim(code).empty()) {
    // All of the code is on one line of the file, so its own lines are counted from 1.
    instance.creation_code = project.add_code(
        formats::instance_entry_name(room.name, static_cast<std::int32_t>(room.instances.size())),
        fmt::format("{}#{}", element.file().path(), name), std::string(code));
  }
  room.instances.push_back(instance);
}

void add_tile(Reader& reader, formats::Room& room, const Element& element) {
  const std::int32_t background = reader.reference(AssetKind::Background, element, "bgName");
  if (background >= 0) {
    room.tiles.push_back({element.integer("x"), element.integer("y"), background,
                          element.integer("xo"), element.integer("yo"), element.integer("w"),
                          element.integer("h"), element.integer("depth"),
                          reader.project.game.general.last_tile_id++, element.single("scaleX", 1),
                          element.single("scaleY", 1), element.colour("colour", opaque_white)});
  }
}

}  // namespace

void read_room(Reader& reader, const Listed& listed) {
  using formats::Room;
  Project& project = reader.project;
  const XmlFile xml = reader.open(listed.path, "room");
  const Element root = xml.root();
  Room room = formats::new_room(project.game.version, listed.name);
  room.caption = root.text("caption");
  room.width = root.integer("width", room.width);
  room.height = root.integer("height", room.height);
  room.speed = root.integer("speed", room.speed);
  room.persistent = root.flag("persistent");
  room.colour = root.colour("colour", 0xC0C0C0) | 0xFF000000;
  room.show_colour = root.flag("showcolour", true);
  room.flags = (root.flag("enableViews") ? Room::ViewsEnabled : 0U) |
               (root.flag("clearViewBackground", true) ? Room::ClearViewports : 0U) |
               (root.flag("clearDisplayBuffer", true) ? 0U : Room::KeepDisplayBuffer);
  room.physics = room_physics(root);
  if (const Element code = root.child("code"); !trim(code.text()).empty()) {
    room.creation_code = project.add_code(formats::room_entry_name(room.name), listed.path,
                                          std::string(code.text()));
    project.code.back().first_line = code.line();
  }
  const std::vector<Element> backgrounds = root.child("backgrounds").children("background");
  for (std::size_t i = 0; i < std::min(backgrounds.size(), room.backgrounds.size()); ++i) {
    room.backgrounds[i] = room_background(reader, backgrounds[i]);
  }
  const std::vector<Element> views = root.child("views").children("view");
  for (std::size_t i = 0; i < std::min(views.size(), room.views.size()); ++i) {
    room.views[i] = room_view(reader, views[i]);
  }
  for (const Element& instance : root.child("instances").children("instance")) {
    add_instance(reader, room, instance);
  }
  for (const Element& tile : root.child("tiles").children("tile")) {
    add_tile(reader, room, tile);
  }
  project.game.general.room_order.push_back(RoomId::at(project.game.rooms.size()));
  project.game.rooms.push_back(std::move(room));
}

}  // namespace windlass::tools::project::gmx
