// The one place that names every machine, so that vm/core and vm/guest include none of them.

#include <array>
#include <vector>

#include "vm/bacvm/bacvm.h"
#include "vm/core/backends.h"
#include "vm/gbyc/gbyc.h"
#include "vm/gml/backend.h"
#include "vm/guest/guest_machine.h"
#include "vm/gvm/gvm.h"
#include "vm/hexvm/hexvm.h"

namespace windlass::vm {

std::span<const GuestMachine* const> guest_machines() {
  static const std::array machines = {
      &gbyc::machine(),
      &gvm::machine(),
      &bacvm::machine(),
      &hexvm::machine(),
  };
  return machines;
}

std::span<const ScriptBackend* const> script_backends() {
  static const std::vector<const ScriptBackend*> backends = [] {
    std::vector<const ScriptBackend*> all = {&gml::backend()};
    all.insert(all.end(), guest_machines().begin(), guest_machines().end());
    return all;
  }();
  return backends;
}

}  // namespace windlass::vm
