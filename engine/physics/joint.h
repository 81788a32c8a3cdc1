#pragma once

#include <array>

#include "engine/physics/fixture.h"
#include "engine/world/instance.h"

class b2Joint;
class b2World;

namespace windlass::engine {

/// Numbered as GML's `phy_joint_*`.
enum class JointValue : std::int32_t {
  Anchor1X,
  Anchor1Y,
  Anchor2X,
  Anchor2Y,
  ReactionForceX,
  ReactionForceY,
  ReactionTorque,
  MotorSpeed,
  Angle,
  MotorTorque,
  MaxMotorTorque,
  Translation,
  Speed,
  MotorForce,
  MaxMotorForce,
  Length1,
  Length2,
  DampingRatio,
  Frequency,
  LowerAngleLimit,
  UpperAngleLimit,
  AngleLimits,
  MaxLength,
  MaxTorque,
  MaxForce,
};

/// All that a joint is made from, in metres and radians. `kind` says which fields count.
struct Joint {
  enum class Kind : std::uint8_t {
    Distance,
    Rope,
    Revolute,
    Prismatic,
    Pulley,
    Gear,
    Wheel,
    Weld,
    Friction,
  };

  /// Makes `live`. `geared` are the two joints that a gear ties together.
  void create(b2World& world, b2Body& first, b2Body& second, std::array<b2Joint*, 2> geared);
  /// Hands the settings that can change to `live`.
  void apply();
  double get(JointValue which, float steps_per_second) const;
  void set(JointValue which, double value);

  void transfer(vm::Archive& archive);

  Kind kind = Kind::Distance;
  std::array<InstanceId, 2> instances;
  bool collides = false;
  /// In each body's own space, and the axis in the first one's.
  std::array<b2Vec2, 2> anchors{b2Vec2(0, 0), b2Vec2(0, 0)};
  b2Vec2 axis{1, 0};
  float reference_angle = 0;
  /// A pulley's fixed points.
  std::array<b2Vec2, 2> grounds{b2Vec2(0, 0), b2Vec2(0, 0)};
  std::array<float, 2> lengths{};
  float ratio = 1;
  std::array<std::int32_t, 2> geared_joints{-1, -1};

  bool limited = false;
  float lower = 0, upper = 0;
  bool motorised = false;
  float motor_speed = 0;
  /// Of the motor, or of friction.
  float max_force = 0, max_torque = 0;
  float frequency = 0, damping_ratio = 0;

  b2Joint* live = nullptr;
};

}  // namespace windlass::engine
