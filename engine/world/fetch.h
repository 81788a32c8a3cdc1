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

inline void fetch_instance(const Instance& instance) {
  constexpr std::size_t cache_line = 64;
  for (std::size_t offset = 0; offset < sizeof instance; offset += cache_line) {
    fetch(reinterpret_cast<const char*>(&instance) + offset);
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
