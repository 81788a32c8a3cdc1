#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/datawin/entry_names.h"
#include "tools/project/yy/reader.h"
#include "tools/project/yy/variable_definitions.h"

namespace windlass::tools::project {
namespace {

using formats::EventType;
using formats::Object;
using formats::PhysicsProperties;

void read_physics(const YyReader& reader, Node yy, Object& object) {
  PhysicsProperties& physics = object.physics;
  physics = {yy["physicsObject"].flag(),
             yy["physicsSensor"].flag(),
             static_cast<PhysicsProperties::Shape>(std::clamp(yy["physicsShape"].integer(1), 0, 2)),
             yy["physicsDensity"].real(0.5F),
             yy["physicsRestitution"].real(0.1F),
             yy["physicsGroup"].integer(),
             yy["physicsLinearDamping"].real(0.1F),
             yy["physicsAngularDamping"].real(0.1F),
             yy["physicsFriction"].real(0.2F),
             yy["physicsStartAwake"].flag(true),
             yy["physicsKinematic"].flag()};
  for (const Node point : yy["physicsShapePoints"]) {
    physics.vertices.push_back({point["x"].real(), point["y"].real()});
  }
  // The editor's points are relative to the sprite's corner, and the runner's to its origin.
  if (object.sprite && !physics.vertices.empty()) {
    const formats::Sprite& sprite = reader.game.sprites[object.sprite.index()];
    // A circle's second point is its radius.
    const bool is_circle = physics.shape == PhysicsProperties::Shape::Circle;
    for (std::size_t i = 0; i < (is_circle ? 1 : physics.vertices.size()); ++i) {
      physics.vertices[i].x -= static_cast<float>(sprite.origin_x);
      physics.vertices[i].y -= static_cast<float>(sprite.origin_y);
    }
  }
}

/// A collision's file is named for the other object, or before 2.3 for one of two GUIDs.
std::string file_of_collision(const YyReader& reader, const Resource& resource, Node event,
                              const std::string& other) {
  for (const std::string& mark :
       {other, event["id"].text(), event["collisionObjectId"].reference()}) {
    if (std::string file = resource.beside(fmt::format("Collision_{}.gml", mark));
        !reader.project.find_file(file).empty()) {
      return file;
    }
  }
  return resource.beside(fmt::format("Collision_{}.gml", other));
}

void read_event(YyReader& reader, const Resource& resource, Node yy, Object& object) {
  const int type = yy["eventType"].integer();
  if (type < 0 || type >= static_cast<int>(EventType::PreCreate)) {
    yy["eventType"].refuse("is no type of event");
  }
  formats::Event event{static_cast<EventType>(type), yy.any({"eventNum", "enumb"}).integer()};
  std::string number = std::to_string(event.number);
  std::string file = resource.beside(fmt::format("{}_{}.gml", event_type_name(event.type), number));
  if (event.type == EventType::Collision) {
    event.number = reader.index_of(yy["collisionObjectId"], AssetKind::Object);
    if (event.number < 0) {
      return;
    }
    number = reader.assets[AssetKind::Object][event.number].name;
    file = file_of_collision(reader, resource, yy, number);
  }
  if (std::none_of(object.events.begin(), object.events.end(), [&](const formats::Event& other) {
        return other.type == event.type && other.number == event.number;
      })) {
    // The IDE writes no file for an event that is empty.
    event.code =
        reader.project.add_code(formats::event_entry_name({object.name, event.type, number}), file,
                                reader.text_of(file).value_or(""));
    object.events.push_back(event);
  }
}

void read_variable_definitions(YyReader& reader, const Resource& resource, Object& object) {
  const Node yy = resource.root();
  const std::string text =
      gml_of_overrides(reader, yy["overriddenProperties"]) + gml_of_definitions(yy["properties"]);
  if (!text.empty()) {
    object.events.push_back(
        {EventType::PreCreate, 0,
         reader.project.add_code(
             formats::event_entry_name({object.name, EventType::PreCreate, "0"}),
             resource.file + " (variable definitions)", "event_inherited(); " + text)});
  }
}

void refuse_parent_circles(YyReader& reader) {
  const std::vector<Object>& objects = reader.game.objects;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    ObjectId above = objects[i].parent;
    for (std::size_t steps = 0; above && steps < objects.size(); ++steps) {
      if (above.index() == i) {
        fail("{}: the object {} is its own ancestor", reader.assets[AssetKind::Object][i].file,
             objects[i].name);
      }
      above = objects[above.index()].parent;
    }
  }
}

}  // namespace

void read_objects(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::Object]) {
    const Node yy = resource.root();
    Object object{
        resource.name,
        reader.id_of<SpriteId>(yy["spriteId"], AssetKind::Sprite),
        reader.id_of<SpriteId>(yy.any({"spriteMaskId", "maskSpriteId"}), AssetKind::Sprite),
        reader.id_of<ObjectId>(yy["parentObjectId"], AssetKind::Object),
        yy["visible"].flag(true),
        yy["solid"].flag(),
        yy["persistent"].flag()};
    object.managed = yy["managed"].flag(true);
    read_physics(reader, yy, object);
    for (const Node event : yy["eventList"]) {
      read_event(reader, resource, event, object);
    }
    read_variable_definitions(reader, resource, object);
    std::ranges::stable_sort(object.events, {}, &formats::Event::type);
    reader.game.objects.push_back(std::move(object));
  }
  refuse_parent_circles(reader);
}

}  // namespace windlass::tools::project
