#include "engine/physics/guarded_step.h"

#include <box2d/box2d.h>
#include <gtest/gtest.h>

namespace windlass::engine {
namespace {

/// Breaks an assertion from deep within the solver, which then holds memory.
class Meddler : public b2ContactListener {
  void PostSolve(b2Contact* contact, const b2ContactImpulse* /*impulse*/) override {
    contact->GetFixtureA()->GetBody()->SetEnabled(false);
  }
};

TEST(GuardedStep, GivesABrokenAssertionInPlaceOfEndingTheProgram) {
  b2World world({0, 0});
  b2BodyDef definition;
  definition.type = b2_dynamicBody;
  b2CircleShape circle;
  circle.m_radius = 1;
  world.CreateBody(&definition)->CreateFixture(&circle, 1);
  world.CreateBody(&definition)->CreateFixture(&circle, 1);
  EXPECT_EQ(guarded_step(world, 0.01F, 1), "");

  Meddler meddler;
  world.SetContactListener(&meddler);
  EXPECT_EQ(guarded_step(world, 0.01F, 1), "m_world->IsLocked() == false");
}

}  // namespace
}  // namespace windlass::engine
