#include "vm/gml/tolerance.h"

#include <algorithm>

#include "vm/gml/machine.h"

namespace windlass::vm {

void raise_if_caught(Host& host, const std::string& message) {
  if (std::ranges::any_of(host.machine_state<gml::Machine>().tries, &gml::TryScope::catches)) {
    throw ScriptError(message);
  }
  host.warn_once(host.activation != nullptr
                     ? fmt::format("{}: {}", host.activation->program().name, message)
                     : message);
}

}  // namespace windlass::vm
