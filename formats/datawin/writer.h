#pragma once

#include <cstdint>
#include <vector>

#include "formats/datawin/game_data.h"

namespace windlass::formats {

enum class Rewrite {
  /// Chunks that did not change keep their bytes, but for their pointers.
  Changed,
  /// Every chunk that can be is made from the model. This shows what the model leaves out.
  All,
};

/// The data file of a game. One that has no source file must be of bytecode 16 or later.
/// Throws Error rather than lose or break something that it does not understand.
std::vector<std::uint8_t> write_game(const GameData& game, Rewrite rewrite = Rewrite::Changed);

/// An audiogroupN.dat file that holds these sounds.
std::vector<std::uint8_t> write_audio_group(const std::vector<Blob>& sounds);

}  // namespace windlass::formats
