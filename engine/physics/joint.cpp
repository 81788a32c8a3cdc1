#include "engine/physics/joint.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "engine/physics/solver_state.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

template <typename Definition>
Definition anchored(const Joint& joint) {
  Definition definition;
  definition.localAnchorA = joint.anchors[0];
  definition.localAnchorB = joint.anchors[1];
  return definition;
}

template <typename Live>
void apply_spring(const Joint& joint, decltype(b2LinearStiffness) convert) {
  auto& live = static_cast<Live&>(*joint.live);
  float stiffness = 0;
  float damping = 0;
  convert(stiffness, damping, bounded_positive(joint.frequency, 1e4),
          bounded_positive(joint.damping_ratio, 1e4), live.GetBodyA(), live.GetBodyB());
  live.SetStiffness(stiffness);
  live.SetDamping(damping);
}

template <typename Live>
Live& apply_motor(const Joint& joint) {
  auto& live = static_cast<Live&>(*joint.live);
  live.EnableMotor(joint.motorised);
  live.SetMotorSpeed(bounded(joint.motor_speed));
  return live;
}

template <typename Live>
Live& apply_limits(const Joint& joint) {
  auto& live = apply_motor<Live>(joint);
  const float lower = bounded(joint.lower);
  const float upper = bounded(joint.upper);
  live.EnableLimit(joint.limited);
  live.SetLimits(std::min(lower, upper), std::max(lower, upper));
  return live;
}

void apply_length(const Joint& joint) {
  auto& live = static_cast<b2DistanceJoint&>(*joint.live);
  const float length = std::max(bounded(joint.lengths[0]), b2_linearSlop);
  const bool is_rope = joint.kind == Joint::Kind::Rope;
  const bool is_spring = !is_rope && joint.frequency > 0;
  // Each bound is held to the other, so the lower goes out of the way first.
  live.SetMinLength(0);
  live.SetMaxLength(is_spring ? FLT_MAX : length);
  live.SetMinLength(is_spring || is_rope ? 0 : length);
  live.SetLength(length);
  apply_spring<b2DistanceJoint>(joint, b2LinearStiffness);
}

/// What is measured on a joint with a motor. 0 where the value does not apply.
double measure_motion(const Joint& joint, JointValue which, float rate) {
  using enum JointValue;
  if (joint.kind == Joint::Kind::Revolute) {
    const auto& live = static_cast<const b2RevoluteJoint&>(*joint.live);
    return which == Angle         ? live.GetJointAngle()
           : which == Speed       ? live.GetJointSpeed()
           : which == MotorTorque ? live.GetMotorTorque(rate)
                                  : 0;
  }
  if (joint.kind == Joint::Kind::Prismatic) {
    const auto& live = static_cast<const b2PrismaticJoint&>(*joint.live);
    return which == Translation  ? live.GetJointTranslation()
           : which == Speed      ? live.GetJointSpeed()
           : which == MotorForce ? live.GetMotorForce(rate)
                                 : 0;
  }
  if (joint.kind == Joint::Kind::Wheel) {
    const auto& live = static_cast<const b2WheelJoint&>(*joint.live);
    return which == Translation   ? live.GetJointTranslation()
           : which == Speed       ? live.GetJointAngularSpeed()
           : which == MotorTorque ? live.GetMotorTorque(rate)
                                  : 0;
  }
  return joint.kind == Joint::Kind::Weld && which == Angle ? joint.reference_angle : 0;
}

}  // namespace

void Joint::create(b2World& world, b2Body& first, b2Body& second, std::array<b2Joint*, 2> geared) {
  const auto make = [&](b2JointDef& definition) {
    definition.bodyA = &first;
    definition.bodyB = &second;
    definition.collideConnected = collides;
    live = world.CreateJoint(&definition);
  };
  if (kind == Kind::Distance || kind == Kind::Rope) {
    auto definition = anchored<b2DistanceJointDef>(*this);
    make(definition);
  } else if (kind == Kind::Revolute) {
    auto definition = anchored<b2RevoluteJointDef>(*this);
    definition.referenceAngle = bounded(reference_angle);
    make(definition);
  } else if (kind == Kind::Prismatic) {
    auto definition = anchored<b2PrismaticJointDef>(*this);
    definition.localAxisA = axis;
    definition.referenceAngle = bounded(reference_angle);
    make(definition);
  } else if (kind == Kind::Pulley) {
    auto definition = anchored<b2PulleyJointDef>(*this);
    definition.groundAnchorA = grounds[0];
    definition.groundAnchorB = grounds[1];
    definition.lengthA = bounded(lengths[0]);
    definition.lengthB = bounded(lengths[1]);
    definition.ratio = std::max(bounded(ratio, 1e6), 1e-6F);
    make(definition);
  } else if (kind == Kind::Gear) {
    b2GearJointDef definition;
    definition.joint1 = geared[0];
    definition.joint2 = geared[1];
    definition.ratio = bounded(ratio, 1e6);
    make(definition);
  } else if (kind == Kind::Wheel) {
    auto definition = anchored<b2WheelJointDef>(*this);
    definition.localAxisA = axis;
    make(definition);
  } else if (kind == Kind::Weld) {
    auto definition = anchored<b2WeldJointDef>(*this);
    definition.referenceAngle = bounded(reference_angle);
    make(definition);
  } else {
    auto definition = anchored<b2FrictionJointDef>(*this);
    make(definition);
  }
  clear_solver_directions(*live);
  apply();
}

void Joint::apply() {
  const float force = bounded_positive(max_force, 1e15);
  const float torque = bounded_positive(max_torque, 1e15);
  switch (kind) {
    case Kind::Distance:
    case Kind::Rope: apply_length(*this); break;
    case Kind::Revolute: apply_limits<b2RevoluteJoint>(*this).SetMaxMotorTorque(torque); break;
    case Kind::Prismatic: apply_limits<b2PrismaticJoint>(*this).SetMaxMotorForce(force); break;
    case Kind::Wheel:
      apply_motor<b2WheelJoint>(*this).SetMaxMotorTorque(torque);
      apply_spring<b2WheelJoint>(*this, b2LinearStiffness);
      break;
    case Kind::Weld: apply_spring<b2WeldJoint>(*this, b2AngularStiffness); break;
    case Kind::Friction:
      static_cast<b2FrictionJoint&>(*live).SetMaxForce(force);
      static_cast<b2FrictionJoint&>(*live).SetMaxTorque(torque);
      break;
    default: break;
  }
}

double Joint::get(JointValue which, float steps_per_second) const {
  using enum JointValue;
  const b2Vec2 reaction = live->GetReactionForce(steps_per_second);
  switch (which) {
    case Anchor1X: return live->GetAnchorA().x;
    case Anchor1Y: return live->GetAnchorA().y;
    case Anchor2X: return live->GetAnchorB().x;
    case Anchor2Y: return live->GetAnchorB().y;
    case ReactionForceX: return reaction.x;
    case ReactionForceY: return reaction.y;
    case ReactionTorque: return live->GetReactionTorque(steps_per_second);
    case MotorSpeed: return motor_speed;
    case MaxMotorTorque:
    case MaxTorque: return max_torque;
    case MaxMotorForce:
    case MaxForce: return max_force;
    case Length1:
    case MaxLength: return lengths[0];
    case Length2: return lengths[1];
    case DampingRatio: return damping_ratio;
    case Frequency: return frequency;
    case LowerAngleLimit: return to_degrees(lower);
    case UpperAngleLimit: return to_degrees(upper);
    case AngleLimits: return limited ? 1 : 0;
    default: return measure_motion(*this, which, steps_per_second);
  }
}

void Joint::set(JointValue which, double value) {
  using enum JointValue;
  const float number = bounded(value, 1e15);
  switch (which) {
    case MotorSpeed: motor_speed = number; break;
    case MaxMotorTorque:
    case MaxTorque: max_torque = number; break;
    case MaxMotorForce:
    case MaxForce: max_force = number; break;
    case Length1:
    case MaxLength: lengths[0] = kind == Kind::Pulley ? lengths[0] : number; break;
    case DampingRatio: damping_ratio = number; break;
    case Frequency: frequency = number; break;
    case LowerAngleLimit: lower = bounded(to_radians(number)); break;
    case UpperAngleLimit: upper = bounded(to_radians(number)); break;
    case AngleLimits: limited = number > 0.5; break;
    default: return;
  }
  apply();
  live->GetBodyA()->SetAwake(true);
  live->GetBodyB()->SetAwake(true);
}

void Joint::transfer(vm::Archive& archive) {
  archive(kind, instances, collides, anchors, axis, reference_angle, grounds, lengths, ratio,
          geared_joints, limited, lower, upper, motorised, motor_speed, max_force, max_torque,
          frequency, damping_ratio);
  if (kind > Kind::Friction) {
    archive.reject("an unknown kind of joint");
  }
}

}  // namespace windlass::engine
