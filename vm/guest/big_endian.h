#pragma once

#include <cstdint>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm {

/// Only the last eight bytes count.
inline std::uint64_t read_big_endian(Bytes bytes) {
  std::uint64_t number = 0;
  for (const std::uint8_t byte : bytes) {
    number = number << 8 | byte;
  }
  return number;
}

inline void append_big_endian(std::vector<std::uint8_t>& bytes, std::uint64_t number,
                              std::size_t width) {
  for (std::size_t left = width; left-- > 0;) {
    bytes.push_back(left < sizeof number ? static_cast<std::uint8_t>(number >> (8 * left)) : 0);
  }
}

}  // namespace windlass::vm
