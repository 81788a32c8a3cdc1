#pragma once

#include "engine/ui/ui_layers.h"

namespace windlass::engine {

/// An element of the running room, be it a sequence or not.
void draw_any_element(Game& game, ElementId id);

/// Lays out the visible UI layers of one space over an area of this size, and draws them. It runs
/// the Draw events of their instances.
void draw_ui_layers(Game& game, UiLayer::Space space, Point size);

}  // namespace windlass::engine
