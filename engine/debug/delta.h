#pragma once

#include <cstdint>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::engine {

/// `wanted` as pieces of `known` and what lies between them. It stays small when parts have moved.
std::vector<std::uint8_t> make_delta(Bytes known, Bytes wanted);
/// Gives `wanted` again. The delta is trusted, so it must never come from a file.
std::vector<std::uint8_t> apply_delta(Bytes known, Bytes delta);

}  // namespace windlass::engine
