#include <box2d/box2d.h>

#include <algorithm>
#include <cmath>

#include "engine/draw/painter.h"
#include "engine/physics/debug_drawing.h"
#include "engine/physics/simulation.h"
#include "engine/world/world.h"
#include "vm/core/builtins.h"
#include "vm/core/reference.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

std::vector<const RigidBody*> bodies_named(const vm::Context& context, Physics& physics,
                                           Target target) {
  std::vector<const RigidBody*> bodies;
  for (const Instance* each : physics.instances.roster.collect(resolve_target(context, target))) {
    if (const RigidBody* body = physics.running().body_of(*each)) {
      bodies.push_back(body);
    }
  }
  return bodies;
}

bool bodies_overlap(const b2Body& first, const b2Transform& place, const b2Body& second) {
  for (const b2Fixture* a = first.GetFixtureList(); a != nullptr; a = a->GetNext()) {
    for (const b2Fixture* b = second.GetFixtureList(); b != nullptr; b = b->GetNext()) {
      if (b2TestOverlap(a->GetShape(), 0, b->GetShape(), 0, place, second.GetTransform())) {
        return true;
      }
    }
  }
  return false;
}

bool test_body_overlap(vm::Context& context, Physics& physics, Instance& self, double x, double y,
                       double angle, Target target) {
  const RigidBody& own = physics.body(self);
  const b2Transform place(physics.running().to_metres(x, y), b2Rot(bounded(to_radians(angle))));
  const std::vector<const RigidBody*> others = bodies_named(context, physics, target);
  return std::any_of(others.begin(), others.end(), [&](const RigidBody* other) {
    return other != &own && bodies_overlap(*own.live, place, *other->live);
  });
}

struct RayHit {
  InstanceId instance;
  b2RayCastOutput at;
};

std::optional<RayHit> nearest_hit(const RigidBody& body, const b2RayCastInput& ray) {
  std::optional<RayHit> nearest;
  for (const b2Fixture* part = body.live->GetFixtureList(); part != nullptr;
       part = part->GetNext()) {
    b2RayCastOutput at{};
    if (part->RayCast(&at, ray, 0) && (!nearest || at.fraction < nearest->at.fraction)) {
      nearest = {body.instance->id, at};
    }
  }
  return nearest;
}

vm::Value cast_ray(vm::Context& context, Physics& physics, double x1, double y1, double x2,
                   double y2, const vm::Value& targets, std::optional<bool> all,
                   std::optional<double> reach) {
  const b2RayCastInput ray{physics.running().to_metres(x1, y1), physics.running().to_metres(x2, y2),
                           bounded_positive(reach.value_or(1), 1e6)};
  std::vector<RayHit> hits;
  for (const vm::Value& each :
       targets.is_array() ? targets.as_array().items : std::vector{targets}) {
    for (const RigidBody* body :
         bodies_named(context, physics, vm::Converter<Target>::from(each, 4))) {
      if (const std::optional<RayHit> hit = nearest_hit(*body, ray)) {
        hits.push_back(*hit);
      }
    }
  }
  if (hits.empty()) {
    return {};
  }
  std::stable_sort(hits.begin(), hits.end(),
                   [](const RayHit& a, const RayHit& b) { return a.at.fraction < b.at.fraction; });
  hits.resize(all.value_or(false) ? hits.size() : 1);
  std::vector<vm::Value> results;
  results.reserve(hits.size());
  for (const auto& [instance, at] : hits) {
    results.push_back(vm::struct_of(
        context.host,
        {{"instance", vm::reference(context.host, vm::ReferenceKind::Instance, instance.value)},
         {"hitpointX", std::lerp(x1, x2, at.fraction)},
         {"hitpointY", std::lerp(y1, y2, at.fraction)},
         {"normalX", at.normal.x},
         {"normalY", at.normal.y},
         {"fraction", at.fraction}}));
  }
  return vm::Value::array(std::move(results));
}

}  // namespace

void declare_physics_worlds(vm::BuiltinTable& table) {
  table.add("physics_world_create", [](Physics& physics, double metres_per_pixel) {
    physics.start().set_scale(metres_per_pixel);
  });
  table.add("physics_world_gravity", [](Physics& physics, double x, double y) {
    b2World& world = physics.running().world();
    world.SetGravity({bounded(x), bounded(y)});
    for (b2Body* body = world.GetBodyList(); body != nullptr; body = body->GetNext()) {
      if (x != 0 || y != 0) {
        body->SetAwake(true);
      }
    }
  });
  table.add("physics_world_update_speed",
            [](Physics& physics, int rate) { physics.running().updates_per_second = rate; });
  table.add("physics_world_update_iterations",
            [](Physics& physics, int count) { physics.running().iterations = count; });
  table.add("physics_pause_enable",
            [](Physics& physics, bool paused) { physics.running().paused = paused; });
  table.add("physics_test_overlap", test_body_overlap);
  table.add("physics_raycast", cast_ray);
  table.add("physics_world_draw_debug",
            [](Physics& physics, Painter& painter, std::uint32_t flags) {
              if (physics.current && painter.drawing()) {
                draw_physics_world(painter, *physics.current, flags);
              }
            });
  table.add("physics_draw_debug", [](Physics& physics, Painter& painter, Instance& self) {
    const RigidBody* body = physics.current ? physics.current->body_of(self) : nullptr;
    if (body != nullptr && painter.drawing()) {
      draw_physics_body(painter, *physics.current, *body);
    }
  });
}

}  // namespace windlass::engine
