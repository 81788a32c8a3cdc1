#include <dlfcn.h>

#include "formats/base/shared_library.h"

namespace windlass::os {

SharedLibrary::SharedLibrary(const std::string& name, int version)
    : handle_(dlopen(("lib" + name + ".so." + std::to_string(version)).c_str(), RTLD_LAZY)) {}

void* SharedLibrary::find(const char* name) {
  void* found = handle_ != nullptr ? dlsym(handle_, name) : nullptr;
  is_complete_ = is_complete_ && found != nullptr;
  return found;
}

}  // namespace windlass::os
