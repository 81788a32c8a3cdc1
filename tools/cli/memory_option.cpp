#include "tools/cli/memory_option.h"

#include <algorithm>

#include "formats/base/memory_limit.h"
#include "formats/datawin/game_data.h"
#include "formats/datawin/source_file.h"

namespace windlass::tools {

Option memory_option(std::optional<std::int64_t>& megabytes) {
  return {.names = "--max-memory",
          .target = &megabytes,
          .help = "Stop a game that needs more memory; 0 is no limit",
          .value_name = "MB",
          .is_count = true};
}

void limit_memory(std::optional<std::int64_t> megabytes, const formats::GameData& game) {
  constexpr std::size_t for_any_game = std::size_t{1536} << 20;
  // Room for its textures and sounds, once they are decoded.
  constexpr std::size_t for_each_byte = 8;
  const std::size_t file_size = game.source ? game.source->bytes.size() : 0;
  memory_limit::set(
      megabytes ? static_cast<std::size_t>(std::clamp<std::int64_t>(*megabytes, 0, INT32_MAX)) << 20
                : for_any_game + for_each_byte * file_size);
}

}  // namespace windlass::tools
