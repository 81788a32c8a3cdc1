#pragma once

#include <set>
#include <string_view>

#include "vm/core/host.h"

namespace windlass::vm {

/// The topics of built-ins that the sandbox withholds unless a run allows them, as this one does.
struct Permissions : MachineState {
  explicit Permissions(Host& /*host*/) {}

  std::set<std::string_view> topics;
};

}  // namespace windlass::vm
