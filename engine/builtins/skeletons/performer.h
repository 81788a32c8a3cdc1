#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/draw/figure.h"
#include "vm/core/builtins.h"
#include "vm/core/errors.h"

namespace windlass::engine {

/// The instance that calls a `skeleton_` function, with its skeleton.
struct Performer {
  Painter& painter;
  Skeletons& skeletons;
  Instance& self;
  Puppet& puppet;
  const spine::Skeleton& skeleton;

  Figure figure() const { return {painter, puppet, self}; }
  /// Nothing if there is no such slot.
  std::optional<std::size_t> slot(std::string_view name) const {
    const spine::Slot* found = named(skeleton.slots, name);
    return found != nullptr ? std::optional<std::size_t>(found - skeleton.slots.data())
                            : std::nullopt;
  }
};

/// Adds a function whose first parameter is the performer. For an instance without a skeleton it
/// does nothing, and gives 0, false or nothing of its type.
template <typename Result, typename... Parameters>
void add_for_performer(vm::BuiltinTable& table, std::string_view name, auto function,
                       Result (* /*signature*/)(const Performer&, Parameters...)) {
  table.add(name,
            [](Painter& painter, Skeletons& skeletons, Instance& self,
               Parameters... arguments) -> Result {
              Puppet* puppet = skeletons.puppet_of(self);
              if (puppet == nullptr) {
                return Result();
              }
              return decltype(function)()(
                  {painter, skeletons, self, *puppet, *skeletons.find(puppet->sprite)},
                  arguments...);
            });
}

void add_for_performer(vm::BuiltinTable& table, std::string_view name, auto function) {
  add_for_performer(table, name, function, +function);
}

}  // namespace windlass::engine
