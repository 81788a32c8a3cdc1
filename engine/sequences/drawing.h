#pragma once

#include "engine/layers/element.h"

namespace windlass::engine {

class Game;

/// Draws a sequence element, and runs the Draw events of the instances in it.
void draw_sequence(Game& game, ElementId element);

}  // namespace windlass::engine
