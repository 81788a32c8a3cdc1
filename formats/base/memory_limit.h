#pragma once

#include <cstddef>
#include <new>

// One limit for the whole process, since bounding each value does not bound their sum. It holds for
// what is announced with `expect`: textures, and all that `new` gives in the program `windlass`.
namespace windlass::memory_limit {

class Exceeded : public std::bad_alloc {
 public:
  const char* what() const noexcept override;
};

/// In words for a user, whether it was this limit or the system's.
const char* describe(const std::bad_alloc& error);

/// 0, as at the start, is no limit.
void set(std::size_t bytes);

/// Allows this much on top of the limit, for what has a cap of its own.
void set_extra(std::size_t bytes);

/// Throws Exceeded if this much more would not fit.
void check(std::size_t bytes);

/// As `check`, but it asks the system only once enough has added up, and so costs next to nothing.
inline void expect(std::size_t bytes) {
  constexpr std::size_t between_checks = std::size_t{16} << 20;
  static thread_local constinit std::size_t unchecked = 0;
  if (bytes > between_checks - unchecked) [[unlikely]] {
    unchecked = 0;
    check(bytes);
  } else {
    unchecked += bytes;
  }
}

}  // namespace windlass::memory_limit
