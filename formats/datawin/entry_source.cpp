#include "formats/datawin/entry_source.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/datawin/game_data.h"

namespace windlass::formats {

std::string SourceLine::text() const { return fmt::format("{}:{}", file, line); }

std::optional<SourceLine> source_line(const GameData& game, CodeId entry, std::uint32_t offset) {
  if (!entry.within(game.code)) {
    return std::nullopt;
  }
  const CodeId parent = game.code[entry.index()].parent;
  const EntrySource* map =
      game.code[(parent.within(game.code) ? parent : entry).index()].source.get();
  if (map == nullptr) {
    return std::nullopt;
  }
  const auto after = std::ranges::upper_bound(map->marks, offset, {}, &EntrySource::Mark::offset);
  const std::uint32_t line = after == map->marks.begin() ? 1 : (after - 1)->line;
  return SourceLine{map->file, map->first_line - 1 + line};
}

}  // namespace windlass::formats
