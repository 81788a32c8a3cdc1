#pragma once

#include <compare>

#include "engine/world/instance.h"

namespace windlass::engine {

/// What the drag-and-drop actions of Studio 1 share: the Relative box of the one that is running.
struct Actions : vm::Topic {
  /// A value as it is meant: on top of `current` if the action is relative.
  template <typename T>
  T applied(T value, T current) const {
    return relative ? current + value : value;
  }
  Point place(const Instance& self, float x, float y) const {
    return {applied(x, self.x()), applied(y, self.y())};
  }
  void transfer(vm::Archive& archive) override;

  bool relative = false;
};

/// How a question compares two values.
enum class ActionTest { Equal, Less, Greater, LessOrEqual, GreaterOrEqual };

inline bool passes(ActionTest test, std::partial_ordering order) {
  switch (test) {
    case ActionTest::Less: return std::is_lt(order);
    case ActionTest::Greater: return std::is_gt(order);
    case ActionTest::LessOrEqual: return std::is_lteq(order);
    case ActionTest::GreaterOrEqual: return std::is_gteq(order);
    default: return std::is_eq(order);
  }
}

}  // namespace windlass::engine
