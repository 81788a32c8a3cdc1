#pragma once

#include <optional>
#include <string>

#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// The saves and loads between `buffer_async_group_begin` and `_end`. Each is done at once, in a
/// folder named after the group or else "default", and one event reports on them all.
struct BufferGroup : vm::Topic {
  std::optional<std::string> folder;
  bool succeeded = true;

  std::string path_of(std::string_view name) const {
    return (folder.value_or("default") + '/').append(name);
  }
  void transfer(vm::Archive& archive) override { archive(folder, succeeded); }
};

}  // namespace windlass::engine
