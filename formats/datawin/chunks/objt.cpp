#include <algorithm>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

/// What is left of drag and drop: a list of one action, which runs the code.
struct Action {
  std::array<std::uint32_t, 7> kind{1, 603, 7, 0, 0, 1, 2};
  std::string name;
  CodeId code;
  std::array<std::int32_t, 5> arguments{1, -1, 0, 0, 0};
};

void transfer_action_list(Codec& codec, std::vector<Action>& actions) {
  codec.list(actions, [](Codec& c, Action& action) {
    c(action.kind, action.name, action.code, action.arguments);
  });
}

void transfer_event(Codec& codec, Event& event) {
  codec(event.number);
  transfer_actions(codec, event.code, event.action);
}

void transfer_events(Codec& codec, Object& object) {
  std::vector<std::vector<Event>> by_type(object.listed_event_types);
  if (by_type.empty()) {
    const Version& version = codec.version();
    by_type.resize(version.is_studio2() ? event_type_count : (version.bytecode >= 16 ? 13 : 12));
  }
  for (const Event& event : object.events) {
    const auto type = static_cast<std::size_t>(event.type);
    by_type.resize(std::max(by_type.size(), type + 1));
    by_type[type].push_back(event);
  }
  codec.list(by_type, [](Codec& c, std::vector<Event>& events) { c.list(events, transfer_event); });
  if (!codec.reading()) {
    return;
  }
  object.listed_event_types = by_type.size();
  for (std::size_t type = 0; type < std::min(by_type.size(), event_type_count); ++type) {
    for (Event& event : by_type[type]) {
      event.type = static_cast<EventType>(type);
      object.events.push_back(event);
    }
  }
}

void transfer_object(Codec& codec, Object& object) {
  codec(object.name, object.sprite, object.visible);
  if (codec.version().at_least(2022, 5)) {
    codec(object.managed);
  }
  std::int32_t parent = object.parent ? object.parent.value : -100;
  codec(object.solid, object.depth, object.persistent, parent);
  codec.allow_variants();
  object.parent = ObjectId(std::max(parent, -1));

  PhysicsProperties& physics = object.physics;
  codec(object.mask, physics.enabled, physics.sensor, physics.shape, physics.density,
        physics.restitution, physics.group, physics.linear_damping, physics.angular_damping);
  auto vertices = static_cast<std::int32_t>(physics.vertices.size());
  codec(vertices, physics.friction, physics.awake, physics.kinematic);
  codec.run(physics.vertices, std::max(vertices, 0), 8,
            [](Codec& c, PhysicsProperties::Vertex& vertex) { c(vertex.x, vertex.y); });
  transfer_events(codec, object);
}

void transfer_timeline(Codec& codec, Timeline& timeline) {
  codec(timeline.name);
  std::vector<Codec::Link> places;
  codec.array(timeline.moments, 8, [&](Codec& c, Timeline::Moment& moment) {
    c(moment.step);
    places.push_back(c.link());
  });
  for (std::size_t i = 0; i < places.size(); ++i) {
    codec.enter(places[i]);
    transfer_actions(codec, timeline.moments[i].code, timeline.moments[i].action);
  }
}

}  // namespace

void transfer_actions(Codec& codec, CodeId& code, Origin& origin) {
  constexpr std::uint32_t empty_list_size = 4, single_list_size = 64, code_offset = 40;
  std::vector<Action> actions;
  if (codec.reading()) {
    codec.keep(origin, [&] { transfer_action_list(codec, actions); });
    code = actions.empty() ? CodeId() : actions[0].code;
  } else if (origin.size >= single_list_size && origin.size % 60 == 4) {
    // Each further action adds a pointer before the first.
    const std::uint32_t place = codec.position() + code_offset + (origin.size / 60 - 1) * 4;
    codec.copy(origin);
    codec.overwrite(place, code.value);
  } else {
    if (code || origin.size != empty_list_size) {
      actions.emplace_back().code = code;
    }
    transfer_action_list(codec, actions);
  }
}

void transfer_objt(Codec& codec, GameData& game) { codec.assets(game.objects, transfer_object); }

void transfer_tmln(Codec& codec, GameData& game) {
  codec.assets(game.timelines, transfer_timeline);
}

}  // namespace windlass::formats
