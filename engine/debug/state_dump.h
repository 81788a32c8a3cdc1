#pragma once

#include <string>

namespace windlass::engine {

class Game;

/// The room, the globals and the active instances as JSON. The same state gives the same text.
std::string dump_state(Game& game);

}  // namespace windlass::engine
