#include "formats/base/memory_limit.h"

#include <atomic>
#include <cstdio>

#include "formats/base/os.h"

namespace windlass::memory_limit {
namespace {

std::atomic<std::size_t> most_bytes = 0;
std::atomic<std::size_t> extra_bytes = 0;

}  // namespace

const char* Exceeded::what() const noexcept {
  static thread_local char message[128];
  std::snprintf(message, sizeof message,
                "this needs more than the limit of %zu MB of memory, which --max-memory can raise",
                most_bytes.load() >> 20);
  return message;
}

const char* describe(const std::bad_alloc& error) {
  return dynamic_cast<const Exceeded*>(&error) != nullptr ? error.what() : "out of memory";
}

void set(std::size_t bytes) { most_bytes = bytes; }

void set_extra(std::size_t bytes) { extra_bytes = bytes; }

void check(std::size_t bytes) {
  const std::size_t most = most_bytes + extra_bytes;
  if (most_bytes != 0 && (bytes > most || os::private_memory() > most - bytes)) {
    throw Exceeded();
  }
}

}  // namespace windlass::memory_limit
