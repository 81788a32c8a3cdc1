#include "tools/cli/memory_option.h"

namespace windlass::tools {

Option memory_option(std::optional<std::int64_t>& megabytes) {
  return {.names = "--max-memory",
          .target = &megabytes,
          .help = "Stop a game that needs more memory; 0 is no limit",
          .value_name = "MB",
          .is_count = true};
}

}  // namespace windlass::tools
