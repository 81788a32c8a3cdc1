#pragma once

#include <memory>

#include "engine/subsystems.h"

namespace windlass::engine {

class Game;

/// Passes each call of a lower subsystem on to the higher ones that it concerns.
std::unique_ptr<Subsystems> connect_subsystems(Game& game);

}  // namespace windlass::engine
