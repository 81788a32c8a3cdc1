#include <vector>

#include "vm/core/backends.h"
#include "vm/gml/backend.h"
#include "vm/guest/guest_machine.h"

namespace windlass::vm {

std::span<const ScriptBackend* const> script_backends() {
  static const std::vector<const ScriptBackend*> backends = [] {
    std::vector<const ScriptBackend*> all = {&gml::backend()};
    all.insert(all.end(), guest_machines().begin(), guest_machines().end());
    return all;
  }();
  return backends;
}

}  // namespace windlass::vm
