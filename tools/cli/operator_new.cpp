// Holds the program to its limit of memory. This is no part of the libraries, whose users keep
// their own `new`.
#include <cstdlib>
#include <new>

#include "formats/base/memory_limit.h"

void* operator new(std::size_t size) {
  windlass::memory_limit::expect(size);
  void* block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  return block;
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(size == 0 ? 1 : size);
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
