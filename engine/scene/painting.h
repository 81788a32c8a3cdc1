#pragma once

#include "engine/draw/painter.h"

// Paints scenery. No script runs in here.
namespace windlass::engine {

class Scenery;
struct Element;
struct Layer;

/// Studio 1's backgrounds or foregrounds.
void paint_backdrops(Scenery& scenery, Painter& painter, bool foreground);
/// A sequence is left out, since it runs scripts: see `draw_sequence`.
void paint_element(Scenery& scenery, Painter& painter, const Element& element);
void paint_elements(Scenery& scenery, Painter& painter, const Layer& layer);
void paint_tile_map(Scenery& scenery, Painter& painter, const Element& map, Point corner);
/// One cell's worth, with its mirror, flip and rotate bits.
void paint_cell(Scenery& scenery, Painter& painter, std::int32_t tile_set, std::uint32_t data,
                std::uint32_t frame, Point corner);

}  // namespace windlass::engine
