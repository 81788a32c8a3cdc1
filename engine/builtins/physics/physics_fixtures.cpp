#include <box2d/box2d.h>

#include "engine/physics/simulation.h"
#include "engine/world/world.h"
#include "vm/core/builtins.h"
#include "vm/core/limits.h"

namespace windlass::engine {
namespace {

Fixture& reshaped(Physics& physics, int handle, Fixture::Shape shape) {
  Fixture& fixture = physics.fixtures.at(handle);
  fixture.shape = shape;
  fixture.points.clear();
  return fixture;
}

void add_fixture_shapes(vm::BuiltinTable& table) {
  table.add("physics_fixture_set_circle_shape", [](Physics& physics, int handle, float radius) {
    reshaped(physics, handle, Fixture::Shape::Circle).half_size = {radius, radius};
  });
  table.add("physics_fixture_set_box_shape", [](Physics& physics, int handle, float x, float y) {
    reshaped(physics, handle, Fixture::Shape::Box).half_size = {x, y};
  });
  table.add("physics_fixture_set_edge_shape",
            [](Physics& physics, int handle, float x1, float y1, float x2, float y2) {
              reshaped(physics, handle, Fixture::Shape::Edge).points = {{x1, y1}, {x2, y2}};
            });
  table.add("physics_fixture_set_polygon_shape", [](Physics& physics, int handle) {
    reshaped(physics, handle, Fixture::Shape::Polygon);
  });
  table.add("physics_fixture_set_chain_shape", [](Physics& physics, int handle, bool loops) {
    reshaped(physics, handle, loops ? Fixture::Shape::Loop : Fixture::Shape::Chain);
  });
  table.add("physics_fixture_add_point", [](Physics& physics, int handle, float x, float y) {
    std::vector<Point>& points = physics.fixtures.at(handle).points;
    vm::limits::check_array_length(points.size() + 1);
    points.push_back({x, y});
  });
}

template <auto Member>
void add_fixture_setter(vm::BuiltinTable& table, std::string_view name) {
  table.add(name, [](Physics& physics, int handle,
                     std::remove_cvref_t<decltype(Fixture().*Member)> value) {
    physics.fixtures.at(handle).*Member = value;
  });
}

int bind_fixture(vm::Context& context, Physics& physics, int handle, Target target,
                 std::optional<float> x, std::optional<float> y) {
  Simulation& simulation = physics.running();
  const Fixture& fixture = physics.fixtures.at(handle);
  int number = -1;
  for (Instance* instance : physics.instances.roster.collect(resolve_target(context, target))) {
    const Simulation::Binding binding =
        simulation.bind(*instance, fixture, {x.value_or(0), y.value_or(0)});
    if (!binding.flaw.empty()) {
      vm::raise("fixture {} cannot be bound: {}", handle, binding.flaw);
    }
    number = binding.number;
  }
  return number;
}

RigidBody::Bound* own_fixture(Physics& physics, const Instance& self, int number) {
  RigidBody& body = physics.body(self);
  const auto found = body.fixtures.find(number);
  return found != body.fixtures.end() ? &found->second : nullptr;
}

template <float Fixture::*Member>
void add_bound_material(vm::BuiltinTable& table, std::string_view getter, std::string_view setter) {
  table.add(getter, [](Physics& physics, Instance& self, int number) {
    const RigidBody::Bound* bound = own_fixture(physics, self, number);
    return bound != nullptr ? bound->fixture.*Member : 0;
  });
  table.add(setter, [](Physics& physics, Instance& self, int number, float value) {
    RigidBody::Bound* bound = own_fixture(physics, self, number);
    if (bound == nullptr) {
      return;
    }
    bound->fixture.*Member = value;
    for (b2Fixture* part : bound->parts) {
      bound->fixture.apply_material(*part);
    }
    if (Member == &Fixture::density) {
      physics.body(self).live->ResetMassData();
    }
  });
}

}  // namespace

void declare_physics_fixtures(vm::BuiltinTable& table) {
  table.add("physics_fixture_create", [](Physics& physics) { return physics.fixtures.add(); });
  table.add("physics_fixture_delete",
            [](Physics& physics, int handle) { physics.fixtures.remove(handle); });
  add_fixture_shapes(table);
  add_fixture_setter<&Fixture::density>(table, "physics_fixture_set_density");
  add_fixture_setter<&Fixture::friction>(table, "physics_fixture_set_friction");
  add_fixture_setter<&Fixture::restitution>(table, "physics_fixture_set_restitution");
  add_fixture_setter<&Fixture::sensor>(table, "physics_fixture_set_sensor");
  add_fixture_setter<&Fixture::group>(table, "physics_fixture_set_collision_group");
  add_fixture_setter<&Fixture::linear_damping>(table, "physics_fixture_set_linear_damping");
  add_fixture_setter<&Fixture::angular_damping>(table, "physics_fixture_set_angular_damping");
  add_fixture_setter<&Fixture::awake>(table, "physics_fixture_set_awake");
  table.add("physics_fixture_set_kinematic",
            [](Physics& physics, int handle) { physics.fixtures.at(handle).kinematic = true; });
  table.add("physics_fixture_bind", bind_fixture);
  table.add_alias("physics_fixture_bind_ext", "physics_fixture_bind");
  table.add("physics_remove_fixture", [](vm::Context& context, Physics& physics, Target target,
                                         int number) {
    if (Instance* owner = physics.instances.roster.first(resolve_target(context, target))) {
      Simulation::unbind(physics.body(*owner), number);
    }
  });
  add_bound_material<&Fixture::density>(table, "physics_get_density", "physics_set_density");
  add_bound_material<&Fixture::friction>(table, "physics_get_friction", "physics_set_friction");
  add_bound_material<&Fixture::restitution>(table, "physics_get_restitution",
                                            "physics_set_restitution");
}

}  // namespace windlass::engine
