#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/datawin/entry_names.h"
#include "tools/project/gmx/reader.h"

// Scripts, objects and timelines.
namespace windlass::tools::project::gmx {
namespace {

formats::PhysicsProperties read_physics(const Element& root) {
  formats::PhysicsProperties physics;
  physics.enabled = root.flag("PhysicsObject");
  physics.sensor = root.flag("PhysicsObjectSensor");
  physics.shape = static_cast<formats::PhysicsProperties::Shape>(
      std::clamp(root.integer("PhysicsObjectShape"), 0, 2));
  physics.density = root.single("PhysicsObjectDensity", physics.density);
  physics.restitution = root.single("PhysicsObjectRestitution", physics.restitution);
  physics.group = root.integer("PhysicsObjectGroup");
  physics.linear_damping = root.single("PhysicsObjectLinearDamping", physics.linear_damping);
  physics.angular_damping = root.single("PhysicsObjectAngularDamping", physics.angular_damping);
  physics.friction = root.single("PhysicsObjectFriction", physics.friction);
  physics.awake = root.flag("PhysicsObjectAwake", true);
  physics.kinematic = root.flag("PhysicsObjectKinematic");
  for (const Element& point : root.child("PhysicsShapePoints").children("point")) {
    const std::vector<float> numbers = point.numbers(2);
    physics.vertices.push_back({numbers[0], numbers[1]});
  }
  return physics;
}

void read_event(Reader& reader, formats::Object& object, const Element& event) {
  using formats::EventType;
  const auto type = static_cast<EventType>(event.integer("eventtype"));
  if (type < EventType::Create || type > EventType::Trigger) {
    event.refuse(fmt::format("there is no type of event {}", event.text("eventtype")));
  }
  const std::int32_t number = type == EventType::Collision
                                  ? reader.reference(formats::AssetKind::Object, event, "ename")
                                  : event.integer("enumb");
  const bool is_repeated = std::ranges::any_of(object.events, [&](const formats::Event& other) {
    return other.type == type && other.number == number;
  });
  if (number >= 0 && !is_repeated && event.child("action")) {
    std::string entry = formats::event_entry_name({object.name, type, std::to_string(number)});
    object.events.push_back({type, number, add_actions(reader, std::move(entry), event)});
  }
}

}  // namespace

void read_script(Reader& reader, const Listed& listed) {
  Project& project = reader.project;
  const CodeId code = project.add_code(formats::script_entry_name(listed.name), listed.path,
                                       project.read_text(listed.path));
  project.game.scripts.push_back({listed.name, code});
}

void read_object(Reader& reader, const Listed& listed) {
  using formats::AssetKind;
  const XmlFile xml = reader.open(listed.path, "object");
  const Element root = xml.root();
  formats::Object object{listed.name};
  object.sprite = SpriteId(reader.reference(AssetKind::Sprite, root, "spriteName"));
  object.mask = SpriteId(reader.reference(AssetKind::Sprite, root, "maskName"));
  object.parent = ObjectId(reader.reference(AssetKind::Object, root, "parentName"));
  object.visible = root.flag("visible", true);
  object.solid = root.flag("solid");
  object.persistent = root.flag("persistent");
  object.depth = root.integer("depth");
  object.physics = read_physics(root);
  for (const Element& event : root.child("events").children("event")) {
    read_event(reader, object, event);
  }
  std::ranges::stable_sort(object.events, {}, &formats::Event::type);
  reader.project.game.objects.push_back(std::move(object));
}

void read_timeline(Reader& reader, const Listed& listed) {
  const XmlFile xml = reader.open(listed.path, "timeline");
  formats::Timeline timeline{listed.name};
  for (const Element& moment : xml.root().children("entry")) {
    const std::int32_t step = moment.integer("step");
    timeline.moments.push_back(
        {step, add_actions(reader, formats::timeline_entry_name(listed.name, step),
                           moment.child("event"))});
  }
  std::ranges::stable_sort(timeline.moments, {}, &formats::Timeline::Moment::step);
  reader.project.game.timelines.push_back(std::move(timeline));
}

}  // namespace windlass::tools::project::gmx
