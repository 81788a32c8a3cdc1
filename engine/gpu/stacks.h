#pragma once

#include <vector>

#include "engine/gpu/pipeline.h"
#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// What `d3d_transform_stack_push` has set aside.
struct TransformStack : vm::Topic {
  static constexpr std::size_t max_depth = 32;

  void transfer(vm::Archive& archive) override { archive(matrices); }

  std::vector<Matrix> matrices;
};

/// What `gpu_push_state` has set aside.
struct GpuStack : vm::Topic {
  static constexpr std::size_t max_depth = 64;

  void transfer(vm::Archive& archive) override { archive(states); }

  std::vector<GpuState> states;
};

}  // namespace windlass::engine
