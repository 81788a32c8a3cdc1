#pragma once

#include <cstddef>
#include <cstdint>

#include "vm/core/errors.h"

// What one call may ask for, so that a wild number is an error and not the end of the process.
namespace windlass::vm {

/// Of a string, a buffer or a file read whole.
inline constexpr std::size_t max_library_bytes = std::size_t{1} << 29;
/// Of an array, a list or a grid.
inline constexpr std::size_t max_library_items = std::size_t{1} << 25;
/// Of data inside data, where a built-in walks it.
inline constexpr int max_library_depth = 256;

inline std::size_t checked_size(std::int64_t size, std::size_t limit) {
  if (size < 0 || static_cast<std::uint64_t>(size) > limit) {
    raise("a size of {} is outside 0 to {}", size, limit);
  }
  return static_cast<std::size_t>(size);
}
inline std::size_t checked_bytes(std::int64_t size) {
  return checked_size(size, max_library_bytes);
}
inline std::size_t checked_items(std::int64_t size) {
  return checked_size(size, max_library_items);
}

}  // namespace windlass::vm
