#pragma once

#include "engine/world/async.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// The state behind async.h.
struct AsyncQueue : vm::Topic {
  struct Posted {
    AsyncEvent event = AsyncEvent::System;
    std::vector<AsyncField> fields;

    void transfer(auto& archive) { archive(event, fields); }
  };

  void transfer(vm::Archive& archive) override;

  std::vector<Posted> posted;
  std::int32_t last_id = -1;
  /// `async_load`: a map during an event, else -1.
  std::int32_t current_map = -1;
};

}  // namespace windlass::engine
