#include "vm/core/backends.h"
#include "vm/gml/backend.h"

namespace windlass::vm {

std::span<const ScriptBackend* const> script_backends() {
  static const ScriptBackend* const backends[] = {
      &gml::backend(),
  };
  return backends;
}

}  // namespace windlass::vm
