// The phy_* variables, and forces. An instance with no body reads them as undefined.
#include <box2d/box2d.h>

#include <algorithm>
#include <cmath>

#include "engine/physics/simulation.h"
#include "engine/world/world.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// The caller's body, with what converts its units.
struct OwnBody {
  Simulation& simulation;
  RigidBody& body;
  b2Body& live;
  double steps_per_second;

  static std::optional<OwnBody> of(const vm::Context& context) {
    auto& physics = context.host.topic<Physics>();
    RigidBody* body = physics.current ? physics.current->body_of(self_instance(context)) : nullptr;
    if (body == nullptr) {
      return std::nullopt;
    }
    return OwnBody{*physics.current, *body, *body->live, physics.instances.room.speed};
  }

  Point position() const { return simulation.to_pixels(live.GetPosition()); }
  /// In pixels a second.
  Point velocity() const { return simulation.to_pixels(live.GetLinearVelocity()); }

  void transform(b2Vec2 place, float angle) const {
    live.SetTransform(place, angle);
    live.SetAwake(true);
    simulation.place_instance(body);
  }
  void move(float b2Vec2::*axis, double pixels) const {
    b2Vec2 place = live.GetPosition();
    place.*axis = simulation.to_metres(pixels, 0).x;
    transform(place, live.GetAngle());
  }
  void set_velocity(float b2Vec2::*axis, double pixels_per_second) const {
    b2Vec2 velocity = live.GetLinearVelocity();
    velocity.*axis = simulation.to_metres(pixels_per_second, 0).x;
    live.SetLinearVelocity(velocity);
    live.SetAwake(true);
  }
};

using Own = const OwnBody&;

template <auto Get, auto Set = nullptr>
void add_body_variable(vm::BuiltinTable& table, std::string_view name) {
  vm::BuiltinVariable variable{
      .name = name, .per_instance = true, .get = [](vm::Context& context, std::int32_t) {
        const std::optional<OwnBody> own = OwnBody::of(context);
        return own ? vm::Value(Get(*own)) : vm::Value();
      }};
  if constexpr (!std::is_null_pointer_v<decltype(Set)>) {
    variable.set = [](vm::Context& context, std::int32_t, const vm::Value& value) {
      if (const std::optional<OwnBody> own = OwnBody::of(context)) {
        Set(*own, value.to_real());
      }
    };
  }
  table.add_variable(variable);
}

/// The variables of one axis: position, previous position, centre of mass, velocity and speed.
template <float Point::*Pixels, float b2Vec2::*Metres>
void add_body_axis(vm::BuiltinTable& table, const std::array<std::string_view, 5>& names) {
  add_body_variable<[](Own o) { return o.position().*Pixels; },
                    [](Own o, double to) { o.move(Metres, to); }>(table, names[0]);
  add_body_variable<[](Own o) { return o.body.previous.*Pixels; }>(table, names[1]);
  add_body_variable<[](Own o) { return o.simulation.to_pixels(o.live.GetWorldCenter()).*Pixels; }>(
      table, names[2]);
  add_body_variable<[](Own o) { return o.velocity().*Pixels; },
                    [](Own o, double to) { o.set_velocity(Metres, to); }>(table, names[3]);
  add_body_variable<[](Own o) { return o.velocity().*Pixels / o.steps_per_second; },
                    [](Own o, double to) { o.set_velocity(Metres, to * o.steps_per_second); }>(
      table, names[4]);
}

void add_body_motion(vm::BuiltinTable& table) {
  add_body_axis<&Point::x, &b2Vec2::x>(
      table, {"phy_position_x", "phy_position_xprevious", "phy_com_x", "phy_linear_velocity_x",
              "phy_speed_x"});
  add_body_axis<&Point::y, &b2Vec2::y>(
      table, {"phy_position_y", "phy_position_yprevious", "phy_com_y", "phy_linear_velocity_y",
              "phy_speed_y"});
  add_body_variable<[](Own o) {
    return std::hypot(o.velocity().x, o.velocity().y) / o.steps_per_second;
  }>(table, "phy_speed");
  add_body_variable<[](Own o) { return static_cast<float>(to_degrees(o.live.GetAngle())); },
                    [](Own o, double to) {
                      o.transform(o.live.GetPosition(), bounded(to_radians(to), 1e6));
                    }>(table, "phy_rotation");
  add_body_variable<[](Own o) { return float(to_degrees(o.live.GetAngularVelocity())); },
                    [](Own o, double to) { o.live.SetAngularVelocity(bounded(to_radians(to))); }>(
      table, "phy_angular_velocity");
}

void add_body_settings(vm::BuiltinTable& table) {
  add_body_variable<[](Own o) { return o.live.GetLinearDamping(); },
                    [](Own o, double to) { o.live.SetLinearDamping(bounded_positive(to)); }>(
      table, "phy_linear_damping");
  add_body_variable<[](Own o) { return o.live.GetAngularDamping(); },
                    [](Own o, double to) { o.live.SetAngularDamping(bounded_positive(to)); }>(
      table, "phy_angular_damping");
  add_body_variable<[](Own o) { return o.live.IsBullet(); },
                    [](Own o, double to) { o.live.SetBullet(to > 0.5); }>(table, "phy_bullet");
  add_body_variable<[](Own o) { return o.live.IsFixedRotation(); },
                    [](Own o, double to) { o.live.SetFixedRotation(to > 0.5); }>(
      table, "phy_fixed_rotation");
  add_body_variable<[](Own o) { return o.live.IsEnabled(); },
                    [](Own o, double to) { o.live.SetEnabled(to > 0.5); }>(table, "phy_active");
  add_body_variable<[](Own o) { return o.live.GetMass(); }>(table, "phy_mass");
  add_body_variable<[](Own o) { return o.live.GetInertia(); }>(table, "phy_inertia");
  add_body_variable<[](Own o) { return !o.live.IsAwake(); }>(table, "phy_sleeping");
  add_body_variable<[](Own o) { return o.live.GetType() == b2_dynamicBody; }>(table, "phy_dynamic");
  add_body_variable<[](Own o) { return o.live.GetType() == b2_kinematicBody; }>(table,
                                                                                "phy_kinematic");
}

template <Point Touch::Spot::*Part, float Point::*Axis>
void add_touch_variable(vm::BuiltinTable& table, std::string_view name) {
  table.add_variable({.name = name,
                      .per_instance = true,
                      .is_array = true,
                      .get = [](vm::Context& context, std::int32_t index) {
                        const Touch* touch = context.host.topic<Physics>().touch;
                        return touch != nullptr && index >= 0 && index < std::ssize(touch->spots)
                                   ? vm::Value(touch->spots[index].*Part.*Axis)
                                   : vm::Value();
                      }});
}

void add_touch_variables(vm::BuiltinTable& table) {
  table.add_variable({.name = "phy_collision_points",
                      .per_instance = true,
                      .get = [](vm::Context& context, std::int32_t) -> vm::Value {
                        const Touch* touch = context.host.topic<Physics>().touch;
                        return touch != nullptr ? touch->spots.size() : 0;
                      }});
  add_touch_variable<&Touch::Spot::place, &Point::x>(table, "phy_collision_x");
  add_touch_variable<&Touch::Spot::place, &Point::y>(table, "phy_collision_y");
  add_touch_variable<&Touch::Spot::normal, &Point::x>(table, "phy_col_normal_x");
  add_touch_variable<&Touch::Spot::normal, &Point::y>(table, "phy_col_normal_y");
}

/// The place is in pixels, and the push in newtons or newton-seconds.
template <void (b2Body::*Apply)(const b2Vec2&, const b2Vec2&, bool), bool Local>
void push_body(Physics& physics, Instance& self, double x, double y, double push_x, double push_y) {
  b2Body& live = *physics.body(self).live;
  const b2Vec2 place = physics.running().to_metres(x, y);
  const b2Vec2 push(bounded(push_x), bounded(push_y));
  (live.*Apply)(Local ? live.GetWorldVector(push) : push, Local ? live.GetWorldPoint(place) : place,
                true);
}

void set_body_mass(Physics& physics, Instance& self, double mass, double x, double y,
                   double inertia) {
  b2Body& live = *physics.body(self).live;
  b2MassData data{mass > 0 ? std::max(bounded(mass), 1e-9F) : 1, physics.running().to_metres(x, y),
                  bounded_positive(inertia)};
  // The inertia is about the origin, and part of it must be left about the centre.
  if (data.I <= 1.001F * data.mass * data.center.LengthSquared() + 1e-12F) {
    data.I = 0;
  }
  live.SetMassData(&data);
}

}  // namespace

void declare_physics_bodies(vm::BuiltinTable& table) {
  add_body_motion(table);
  add_body_settings(table);
  add_touch_variables(table);
  table.add("physics_apply_force", push_body<&b2Body::ApplyForce, false>);
  table.add("physics_apply_local_force", push_body<&b2Body::ApplyForce, true>);
  table.add("physics_apply_impulse", push_body<&b2Body::ApplyLinearImpulse, false>);
  table.add("physics_apply_local_impulse", push_body<&b2Body::ApplyLinearImpulse, true>);
  table.add("physics_apply_torque", [](Physics& physics, Instance& self, double torque) {
    physics.body(self).live->ApplyTorque(bounded(torque), true);
  });
  table.add("physics_apply_angular_impulse", [](Physics& physics, Instance& self, double impulse) {
    physics.body(self).live->ApplyAngularImpulse(bounded(impulse), true);
  });
  table.add("physics_mass_properties", set_body_mass);
}

}  // namespace windlass::engine
