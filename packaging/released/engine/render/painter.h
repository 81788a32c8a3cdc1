#include "vm/core/host.h"

namespace windlass::engine {

/// `Game::reload` does this by itself.
inline void reload_graphics(vm::Host& host) { host.reload(host.shared_data()); }

}  // namespace windlass::engine
