#include "vm/core/backends.h"

namespace windlass::vm {

const ScriptBackend* find_backend(std::string_view name) {
  for (const ScriptBackend* backend : script_backends()) {
    if (backend->name() == name) {
      return backend;
    }
  }
  return nullptr;
}

const ScriptBackend* find_backend_for_ending(std::string_view ending) {
  for (const ScriptBackend* backend : script_backends()) {
    if (backend->file_ending() == ending) {
      return backend;
    }
  }
  return nullptr;
}

}  // namespace windlass::vm
