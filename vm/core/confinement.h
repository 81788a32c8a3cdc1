#pragma once

#include <string_view>

#include "vm/core/host.h"

namespace windlass::vm {

/// Keeps some built-ins from one call under way, however it reaches them: by name, or through
/// another built-in such as `script_execute`. The scripts that it calls are not confined.
struct Confinement : MachineState {
  explicit Confinement(Host& /*host*/) {}

  const Activation* confined = nullptr;
  /// Raises a ScriptError for a built-in that is closed to that call.
  void (*check)(std::string_view builtin) = nullptr;
};

}  // namespace windlass::vm
