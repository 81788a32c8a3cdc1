#pragma once

#include <cstddef>

#include "engine/world/instance.h"

// A large crowd does not fit the processor's nearer caches, so a walk over one asks for each
// instance a few places before it gets there.
namespace windlass::engine {

inline constexpr std::size_t large_crowd = 2000;

/// Only a hint: the address need not be valid.
inline void fetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
  // GCC otherwise drops a function whose only effect is to prefetch.
  __asm__ __volatile__("");
#endif
}

/// What moving and colliding need.
inline void fetch_instance(const Instance& instance) {
  fetch(&instance.age);
  fetch(&instance.placement());
  fetch(&instance.index_entry);
}

/// For a walk that runs events, and is at `place` of `count` instances, which `at` gives.
template <typename At>
void fetch_for_script(std::size_t place, std::size_t count, At at) {
  constexpr std::size_t lead = 6;
  if (count >= large_crowd && place + lead < count) {
    fetch(&at(place + lead)->variables);
    fetch_instance(*at(place + lead));
  }
}

template <typename Instances, typename Visit>
void for_each_fetched(const Instances& instances, Visit visit) {
  constexpr std::size_t lead = 8;
  const std::size_t last_fetch = instances.size() < large_crowd ? 0 : instances.size() - lead;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (i < last_fetch) {
      fetch_instance(*instances[i + lead]);
    }
    visit(*instances[i]);
  }
}

}  // namespace windlass::engine
