// Box2D cannot save a world, and one that is merely built again goes another way within a few
// steps. This file alone reaches into Box2D 2.4's private members.
#include "engine/physics/solver_state.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "engine/physics/fixture.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace hidden {

// The arguments of an explicit instantiation are exempt from access checks ([temp.spec.general]).
template <typename Key, auto Member>
struct Opener {
  friend auto member_for(Key /*key*/) { return Member; }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names.
#define WINDLASS_OPEN(Class, name)                          \
  struct Class##_##name {                                   \
    friend auto member_for(Class##_##name);                 \
  };                                                        \
  template struct Opener<Class##_##name, &Class::m_##name>; \
  inline auto& name(Class& object) { return object.*member_for(Class##_##name()); }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
WINDLASS_OPEN(b2World, contactManager) WINDLASS_OPEN(b2World, inv_dt0)
WINDLASS_OPEN(b2World, newContacts) WINDLASS_OPEN(b2World, stackAllocator)
WINDLASS_OPEN(b2StackAllocator, entries) WINDLASS_OPEN(b2StackAllocator, entryCount)
WINDLASS_OPEN(b2BroadPhase, tree) WINDLASS_OPEN(b2BroadPhase, moveBuffer)
WINDLASS_OPEN(b2BroadPhase, moveCount)
WINDLASS_OPEN(b2DynamicTree, root) WINDLASS_OPEN(b2DynamicTree, nodes)
WINDLASS_OPEN(b2DynamicTree, nodeCapacity)
WINDLASS_OPEN(b2DynamicTree, freeList)
WINDLASS_OPEN(b2Body, xf) WINDLASS_OPEN(b2Body, sweep) WINDLASS_OPEN(b2Body, sleepTime)
WINDLASS_OPEN(b2Body, linearVelocity) WINDLASS_OPEN(b2Body, angularVelocity)
WINDLASS_OPEN(b2Body, force) WINDLASS_OPEN(b2Body, torque)
WINDLASS_OPEN(b2Body, mass) WINDLASS_OPEN(b2Body, invMass)
WINDLASS_OPEN(b2Body, I) WINDLASS_OPEN(b2Body, invI)
WINDLASS_OPEN(b2Fixture, proxies) WINDLASS_OPEN(b2Fixture, proxyCount)
WINDLASS_OPEN(b2Contact, flags)
WINDLASS_OPEN(b2DistanceJoint, impulse) WINDLASS_OPEN(b2DistanceJoint, u)
WINDLASS_OPEN(b2DistanceJoint, lowerImpulse) WINDLASS_OPEN(b2DistanceJoint, upperImpulse)
WINDLASS_OPEN(b2DistanceJoint, stiffness) WINDLASS_OPEN(b2DistanceJoint, damping)
WINDLASS_OPEN(b2RevoluteJoint, impulse) WINDLASS_OPEN(b2RevoluteJoint, motorImpulse)
WINDLASS_OPEN(b2RevoluteJoint, lowerImpulse) WINDLASS_OPEN(b2RevoluteJoint, upperImpulse)
WINDLASS_OPEN(b2PrismaticJoint, impulse) WINDLASS_OPEN(b2PrismaticJoint, motorImpulse)
WINDLASS_OPEN(b2PrismaticJoint, lowerImpulse) WINDLASS_OPEN(b2PrismaticJoint, upperImpulse)
WINDLASS_OPEN(b2PrismaticJoint, axis) WINDLASS_OPEN(b2PrismaticJoint, perp)
WINDLASS_OPEN(b2PulleyJoint, impulse) WINDLASS_OPEN(b2PulleyJoint, uB)
WINDLASS_OPEN(b2GearJoint, impulse) WINDLASS_OPEN(b2GearJoint, constant)
WINDLASS_OPEN(b2GearJoint, JvAC) WINDLASS_OPEN(b2GearJoint, JwA)
WINDLASS_OPEN(b2WheelJoint, impulse) WINDLASS_OPEN(b2WheelJoint, motorImpulse)
WINDLASS_OPEN(b2WheelJoint, springImpulse) WINDLASS_OPEN(b2WheelJoint, ax)
WINDLASS_OPEN(b2WheelJoint, ay) WINDLASS_OPEN(b2WheelJoint, stiffness)
WINDLASS_OPEN(b2WheelJoint, damping)
WINDLASS_OPEN(b2WeldJoint, impulse) WINDLASS_OPEN(b2WeldJoint, stiffness)
WINDLASS_OPEN(b2WeldJoint, damping)
WINDLASS_OPEN(b2FrictionJoint, linearImpulse) WINDLASS_OPEN(b2FrictionJoint, angularImpulse)
#undef WINDLASS_OPEN
// clang-format on

}  // namespace hidden

namespace {

class SolverTransfer {
 public:
  SolverTransfer(vm::Archive& archive, b2World& world)
      : archive_(archive), world_(world), manager_(hidden::contactManager(world)) {
    for (b2Body* body = world.GetBodyList(); body != nullptr; body = body->GetNext()) {
      for (b2Fixture* each = body->GetFixtureList(); each != nullptr; each = each->GetNext()) {
        // Every shape in use has one child. A body that is switched off has no proxies.
        if (hidden::proxyCount(*each) > 0) {
          proxies_.push_back(hidden::proxies(*each));
        }
      }
    }
  }

  void run() {
    tree();
    moved_proxies();
    contacts();
    for (b2Joint* each = world_.GetJointList(); each != nullptr; each = each->GetNext()) {
      joint(*each);
    }
    for (b2Body* each = world_.GetBodyList(); each != nullptr; each = each->GetNext()) {
      body(*each);
    }
    numbers(hidden::inv_dt0(world_));
    archive_(hidden::newContacts(world_));
  }

 private:
  void require(bool holds) {
    if (!holds && archive_.loading()) {
      archive_.reject("a damaged physics world");
    }
  }
  void number(float& value) {
    archive_(value);
    require(std::isfinite(value));
  }
  void number(b2Vec2& value) { archive_(value); }
  void number(b2Vec3& value) { numbers(value.x, value.y, value.z); }
  void numbers(auto&... values) { (number(values), ...); }

  void body(b2Body& b) {
    bool awake = b.IsAwake();
    archive_(awake);
    if (archive_.loading()) {
      b.SetAwake(awake);
    }
    b2Sweep& path = hidden::sweep(b);
    numbers(hidden::xf(b).p, hidden::xf(b).q.s, hidden::xf(b).q.c, path.localCenter, path.c0,
            path.c, path.a0, path.a, hidden::linearVelocity(b), hidden::angularVelocity(b),
            hidden::force(b), hidden::torque(b), hidden::mass(b), hidden::invMass(b), hidden::I(b),
            hidden::invI(b), hidden::sleepTime(b));
  }

  void joint(b2Joint& any) {
    if (any.GetType() == e_distanceJoint) {
      auto& j = static_cast<b2DistanceJoint&>(any);
      numbers(hidden::impulse(j), hidden::lowerImpulse(j), hidden::upperImpulse(j), hidden::u(j),
              hidden::stiffness(j), hidden::damping(j));
    } else if (any.GetType() == e_revoluteJoint) {
      auto& j = static_cast<b2RevoluteJoint&>(any);
      numbers(hidden::impulse(j), hidden::motorImpulse(j), hidden::lowerImpulse(j),
              hidden::upperImpulse(j));
    } else if (any.GetType() == e_prismaticJoint) {
      auto& j = static_cast<b2PrismaticJoint&>(any);
      numbers(hidden::impulse(j), hidden::motorImpulse(j), hidden::lowerImpulse(j),
              hidden::upperImpulse(j), hidden::axis(j), hidden::perp(j));
    } else if (any.GetType() == e_pulleyJoint) {
      auto& j = static_cast<b2PulleyJoint&>(any);
      numbers(hidden::impulse(j), hidden::uB(j));
    } else if (any.GetType() == e_gearJoint) {
      auto& j = static_cast<b2GearJoint&>(any);
      numbers(hidden::impulse(j), hidden::constant(j), hidden::JvAC(j), hidden::JwA(j));
    } else if (any.GetType() == e_wheelJoint) {
      auto& j = static_cast<b2WheelJoint&>(any);
      numbers(hidden::impulse(j), hidden::motorImpulse(j), hidden::springImpulse(j), hidden::ax(j),
              hidden::ay(j), hidden::stiffness(j), hidden::damping(j));
    } else if (any.GetType() == e_weldJoint) {
      auto& j = static_cast<b2WeldJoint&>(any);
      numbers(hidden::impulse(j), hidden::stiffness(j), hidden::damping(j));
    } else {
      auto& j = static_cast<b2FrictionJoint&>(any);
      numbers(hidden::linearImpulse(j), hidden::angularImpulse(j));
    }
  }

  /// The shape of the tree decides the order in which contacts are found.
  void tree() {
    b2DynamicTree& live = hidden::tree(manager_.m_broadPhase);
    std::vector<b2TreeNode> nodes(archive_.count(hidden::nodeCapacity(live)));
    std::int32_t root = hidden::root(live);
    std::int32_t first_free = hidden::freeList(live);
    if (!archive_.loading()) {
      std::copy_n(hidden::nodes(live), nodes.size(), nodes.begin());
    }
    archive_(root, first_free);
    for (b2TreeNode& node : nodes) {
      archive_(node.height, node.parent);
      if (node.height >= 0) {
        archive_(node.aabb.lowerBound, node.aabb.upperBound, node.child1, node.child2, node.moved);
      }
    }
    std::vector<std::int32_t> leaves;
    for (b2FixtureProxy* proxy : proxies_) {
      archive_(leaves.emplace_back(proxy->proxyId), proxy->aabb.lowerBound, proxy->aabb.upperBound);
    }
    if (!archive_.loading()) {
      return;
    }
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      require(leaves[i] >= 0 && leaves[i] < std::ssize(nodes));
      nodes[leaves[i]].userData = proxies_[i];
    }
    check_tree(nodes, root, first_free);
    for (std::size_t i = 0; i < leaves.size(); ++i) {
      proxies_[i]->proxyId = leaves[i];
    }
    b2Free(hidden::nodes(live));
    hidden::nodeCapacity(live) = static_cast<std::int32_t>(nodes.size());
    hidden::nodes(live) =
        static_cast<b2TreeNode*>(b2Alloc(static_cast<int>(nodes.size() * sizeof(b2TreeNode))));
    std::copy(nodes.begin(), nodes.end(), hidden::nodes(live));
    hidden::root(live) = root;
    hidden::freeList(live) = first_free;
  }

  /// Each node is either free or in the tree, once, and the leaves are the proxies.
  void check_tree(const std::vector<b2TreeNode>& nodes, std::int32_t root, std::int32_t free) {
    require(!nodes.empty() && nodes.size() < (1U << 24));
    std::vector<bool> seen(nodes.size());
    const auto visit = [&](std::int32_t index) -> const b2TreeNode& {
      require(index >= 0 && index < std::ssize(nodes) && !seen[index]);
      seen[index] = true;
      return nodes[index];
    };
    while (free != b2_nullNode) {
      const b2TreeNode& node = visit(free);
      require(node.height == -1);
      free = node.next;
    }
    std::vector<std::int32_t> open;
    if (root != b2_nullNode) {
      require(visit(root).parent == b2_nullNode);
      open.push_back(root);
    }
    std::size_t leaves = 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const b2TreeNode& node = nodes[open[i]];
      require(node.IsLeaf() == (node.userData != nullptr));
      if (node.IsLeaf()) {
        require(node.height == 0);
        ++leaves;
        continue;
      }
      const b2TreeNode& first = visit(node.child1);
      const b2TreeNode& second = visit(node.child2);
      require(first.parent == open[i] && second.parent == open[i] && node.height > 0 &&
              node.height - 1 == std::max(first.height, second.height));
      open.insert(open.end(), {node.child1, node.child2});
    }
    require(leaves == proxies_.size() && std::find(seen.begin(), seen.end(), false) == seen.end());
  }

  /// The proxy that a loaded number names.
  b2FixtureProxy* proxy_at(std::int32_t id) {
    b2DynamicTree& live = hidden::tree(manager_.m_broadPhase);
    require(id >= 0 && id < hidden::nodeCapacity(live) && hidden::nodes(live)[id].height == 0);
    return static_cast<b2FixtureProxy*>(live.GetUserData(id));
  }

  void moved_proxies() {
    b2BroadPhase& phase = manager_.m_broadPhase;
    std::vector<std::int32_t> moved(hidden::moveBuffer(phase),
                                    hidden::moveBuffer(phase) + hidden::moveCount(phase));
    std::erase(moved, b2BroadPhase::e_nullProxy);
    archive_(moved);
    if (archive_.loading()) {
      hidden::moveCount(phase) = 0;
      for (const std::int32_t id : moved) {
        phase.TouchProxy(proxy_at(id)->proxyId);
      }
    }
  }

  /// Oldest first, since each new contact goes to the front of the world's and the bodies' lists.
  void contacts() {
    std::vector<b2Contact*> existing;
    for (b2Contact* each = world_.GetContactList(); each != nullptr; each = each->GetNext()) {
      existing.push_back(each);
    }
    const std::size_t count = archive_.count(existing.size());
    for (std::size_t i = 0; i < count; ++i) {
      b2Contact* live = archive_.loading() ? nullptr : existing[count - 1 - i];
      std::array<std::int32_t, 2> ids{};
      if (live != nullptr) {
        ids = {hidden::proxies(*live->GetFixtureA())->proxyId,
               hidden::proxies(*live->GetFixtureB())->proxyId};
      }
      archive_(ids);
      contact(live != nullptr ? live : add_contact(ids));
    }
  }

  /// Null for a pair that a new joint has made void, which the next step would have removed.
  b2Contact* add_contact(std::array<std::int32_t, 2> ids) {
    b2FixtureProxy* first = proxy_at(ids[0]);
    b2FixtureProxy* second = proxy_at(ids[1]);
    const std::int32_t before = manager_.m_contactCount;
    b2ContactFilter* filter = std::exchange(manager_.m_contactFilter, nullptr);
    manager_.AddPair(first, second);
    manager_.m_contactFilter = filter;
    return manager_.m_contactCount > before ? manager_.m_contactList : nullptr;
  }

  void contact(b2Contact* live) {
    const bool saving = !archive_.loading();
    b2Manifold manifold = saving ? *live->GetManifold() : b2Manifold();
    std::uint32_t flags = saving ? hidden::flags(*live) : 0;
    float friction = saving ? live->GetFriction() : 0;
    float restitution = saving ? live->GetRestitution() : 0;
    archive_(flags, manifold.pointCount);
    numbers(friction, restitution);
    require(manifold.pointCount >= 0 && manifold.pointCount <= b2_maxManifoldPoints);
    if (manifold.pointCount > 0) {
      auto type = static_cast<std::uint8_t>(manifold.type);
      archive_(type, manifold.localNormal, manifold.localPoint);
      require(type <= b2Manifold::e_faceB);
      manifold.type = static_cast<b2Manifold::Type>(type);
    }
    for (b2ManifoldPoint& point : std::span(manifold.points, manifold.pointCount)) {
      numbers(point.localPoint, point.normalImpulse, point.tangentImpulse);
      archive_(point.id.key);
    }
    if (!saving && live != nullptr) {
      *live->GetManifold() = manifold;
      hidden::flags(*live) = flags;
      live->SetFriction(friction);
      live->SetRestitution(restitution);
      require(!live->IsTouching() || manifold.pointCount > 0 || live->GetFixtureA()->IsSensor() ||
              live->GetFixtureB()->IsSensor());
    }
  }

  vm::Archive& archive_;
  b2World& world_;
  b2ContactManager& manager_;
  std::vector<b2FixtureProxy*> proxies_;
};

}  // namespace

void transfer_solver_state(vm::Archive& archive, b2World& world) {
  SolverTransfer(archive, world).run();
}

void abandon_step(b2World& world) {
  b2StackAllocator& scratch = hidden::stackAllocator(world);
  while (hidden::entryCount(scratch) > 0) {
    scratch.Free(hidden::entries(scratch)[hidden::entryCount(scratch) - 1].data);
  }
}

void clear_solver_directions(b2Joint& joint) {
  if (joint.GetType() == e_distanceJoint) {
    hidden::u(static_cast<b2DistanceJoint&>(joint)).SetZero();
  } else if (joint.GetType() == e_pulleyJoint) {
    hidden::uB(static_cast<b2PulleyJoint&>(joint)).SetZero();
  } else if (joint.GetType() == e_gearJoint) {
    hidden::JvAC(static_cast<b2GearJoint&>(joint)).SetZero();
    hidden::JwA(static_cast<b2GearJoint&>(joint)) = 0;
  }
}

}  // namespace windlass::engine
