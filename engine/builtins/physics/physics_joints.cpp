#include <box2d/box2d.h>

#include "engine/physics/simulation.h"
#include "engine/world/world.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// Fills in a joint from places in the room.
class JointMaker {
 public:
  JointMaker(const vm::Context& context, Joint::Kind kind, Target first, Target second,
             bool collides)
      : joint{.kind = kind, .collides = collides},
        simulation_(context.host.topic<Physics>().running()) {
    auto& physics = context.host.topic<Physics>();
    const std::array targets{first, second};
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const Instance* instance =
          physics.instances.roster.first(resolve_target(context, targets[i]));
      if (instance == nullptr) {
        vm::raise("there is no instance {}", targets[i].value);
      }
      joint.instances[i] = instance->id;
      bodies_[i] = physics.body(*instance).live;
    }
    joint.reference_angle = bodies_[1]->GetAngle() - bodies_[0]->GetAngle();
  }

  float metres(double pixels) const { return simulation_.to_metres(pixels, 0).x; }

  void anchor(double x1, double y1, double x2, double y2) {
    const std::array places{simulation_.to_metres(x1, y1), simulation_.to_metres(x2, y2)};
    joint.anchors = {bodies_[0]->GetLocalPoint(places[0]), bodies_[1]->GetLocalPoint(places[1])};
    joint.lengths[0] = b2Distance(places[0], places[1]);
  }
  void anchor(double x, double y) { anchor(x, y, x, y); }
  void slide_along(double x, double y) {
    b2Vec2 axis(bounded(x), bounded(y));
    joint.axis = bodies_[0]->GetLocalVector(axis.Normalize() > 0 ? axis : b2Vec2(1, 0));
  }
  /// One side of a pulley. The anchor is in the body's own space.
  void hang(std::size_t side, double ground_x, double ground_y, double x, double y) {
    joint.grounds[side] = simulation_.to_metres(ground_x, ground_y);
    joint.anchors[side] = simulation_.to_metres(x, y);
    joint.lengths[side] =
        b2Distance(joint.grounds[side], bodies_[side]->GetWorldPoint(joint.anchors[side]));
  }
  void limit(float lower, float upper, bool enabled) {
    joint.lower = lower;
    joint.upper = upper;
    joint.limited = enabled;
  }
  void motor(float most, float speed, bool enabled) {
    joint.max_force = joint.max_torque = most;
    joint.motor_speed = speed;
    joint.motorised = enabled;
  }
  void spring(float frequency, float damping_ratio) {
    joint.frequency = frequency;
    joint.damping_ratio = damping_ratio;
  }
  int add() { return simulation_.add_joint(joint); }

  Joint joint;

 private:
  Simulation& simulation_;
  std::array<b2Body*, 2> bodies_{};
};

void add_hanging_joints(vm::BuiltinTable& table) {
  table.add("physics_joint_distance_create", [](vm::Context& context, Target a, Target b, double x1,
                                                double y1, double x2, double y2, bool collides) {
    JointMaker maker(context, Joint::Kind::Distance, a, b, collides);
    maker.anchor(x1, y1, x2, y2);
    return maker.add();
  });
  table.add("physics_joint_rope_create",
            [](vm::Context& context, Target a, Target b, double x1, double y1, double x2, double y2,
               double length, bool collides) {
              JointMaker maker(context, Joint::Kind::Rope, a, b, collides);
              maker.anchor(x1, y1, x2, y2);
              maker.joint.lengths[0] = maker.metres(length);
              return maker.add();
            });
  table.add("physics_joint_pulley_create",
            [](vm::Context& context, Target a, Target b, double ground_x1, double ground_y1,
               double ground_x2, double ground_y2, double x1, double y1, double x2, double y2,
               float ratio, bool collides) {
              JointMaker maker(context, Joint::Kind::Pulley, a, b, collides);
              maker.hang(0, ground_x1, ground_y1, x1, y1);
              maker.hang(1, ground_x2, ground_y2, x2, y2);
              maker.joint.ratio = ratio;
              return maker.add();
            });
}

void add_driven_joints(vm::BuiltinTable& table) {
  table.add("physics_joint_revolute_create",
            [](vm::Context& context, Target a, Target b, double x, double y, double lower,
               double upper, bool limited, float torque, float speed, bool driven, bool collides) {
              JointMaker maker(context, Joint::Kind::Revolute, a, b, collides);
              maker.anchor(x, y);
              maker.limit(to_radians(lower), to_radians(upper), limited);
              maker.motor(torque, speed, driven);
              return maker.add();
            });
  table.add("physics_joint_prismatic_create",
            [](vm::Context& context, Target a, Target b, double x, double y, double axis_x,
               double axis_y, double lower, double upper, bool limited, float force, float speed,
               bool driven, bool collides) {
              JointMaker maker(context, Joint::Kind::Prismatic, a, b, collides);
              maker.anchor(x, y);
              maker.slide_along(axis_x, axis_y);
              maker.limit(maker.metres(lower), maker.metres(upper), limited);
              maker.motor(force, speed, driven);
              return maker.add();
            });
  table.add("physics_joint_wheel_create",
            [](vm::Context& context, Target a, Target b, double x, double y, double axis_x,
               double axis_y, bool driven, float torque, float speed, float frequency,
               float damping_ratio, bool collides) {
              JointMaker maker(context, Joint::Kind::Wheel, a, b, collides);
              maker.anchor(x, y);
              maker.slide_along(axis_x, axis_y);
              maker.motor(torque, speed, driven);
              maker.spring(frequency, damping_ratio);
              return maker.add();
            });
  table.add("physics_joint_gear_create",
            [](vm::Context& context, Target a, Target b, int first, int second, float ratio) {
              JointMaker maker(context, Joint::Kind::Gear, a, b, false);
              maker.joint.geared_joints = {first, second};
              maker.joint.ratio = ratio;
              return maker.add();
            });
}

void add_holding_joints(vm::BuiltinTable& table) {
  table.add("physics_joint_weld_create",
            [](vm::Context& context, Target a, Target b, double x, double y, double angle,
               float frequency, float damping_ratio, bool collides) {
              JointMaker maker(context, Joint::Kind::Weld, a, b, collides);
              maker.anchor(x, y);
              maker.joint.reference_angle = bounded(to_radians(-angle));
              maker.spring(frequency, damping_ratio);
              return maker.add();
            });
  table.add("physics_joint_friction_create",
            [](vm::Context& context, Target a, Target b, double x, double y, float force,
               float torque, bool collides) {
              JointMaker maker(context, Joint::Kind::Friction, a, b, collides);
              maker.anchor(x, y);
              maker.joint.max_force = force;
              maker.joint.max_torque = torque;
              return maker.add();
            });
}

/// Scripts see a joint's lengths in pixels.
double metres_in_unit(Physics& physics, JointValue which) {
  using enum JointValue;
  const bool is_length = which == Translation || which == MaxLength;
  return is_length ? physics.running().metres_per_pixel() : 1;
}

}  // namespace

void declare_physics_joints(vm::BuiltinTable& table) {
  add_hanging_joints(table);
  add_driven_joints(table);
  add_holding_joints(table);
  table.add("physics_joint_delete", [](Physics& physics, int id) {
    if (physics.current) {
      physics.current->remove_joint(id);
    }
  });
  table.add("physics_joint_enable_motor", [](Physics& physics, int id, bool on) {
    if (Joint* joint = physics.running().find_joint(id)) {
      joint->motorised = on;
      joint->apply();
    }
  });
  table.add("physics_joint_get_value", [](Physics& physics, int id, JointValue which) {
    const Joint* joint = physics.running().find_joint(id);
    return joint != nullptr ? joint->get(which, physics.running().updates_per_second) /
                                  metres_in_unit(physics, which)
                            : 0;
  });
  table.add("physics_joint_set_value",
            [](Physics& physics, int id, JointValue which, double value) {
              if (Joint* joint = physics.running().find_joint(id)) {
                joint->set(which, value * metres_in_unit(physics, which));
              }
            });
}

}  // namespace windlass::engine
