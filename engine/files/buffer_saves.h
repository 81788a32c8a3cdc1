#pragma once

#include <cstdint>
#include <vector>

#include "vm/core/context.h"

namespace windlass::engine {

/// What `game_save_buffer` and `game_load_buffer` have asked for. It is done when the frame is
/// over.
struct BufferSaves : vm::Topic {
  void transfer(vm::Archive& /*archive*/) override {}

  std::vector<std::int32_t> to_save;
  std::int32_t to_load = -1;
};

}  // namespace windlass::engine
