#pragma once

#include "engine/draw/painter.h"

// Untextured shapes, with the pixels that GML's functions of the same names cover.
namespace windlass::engine {

void draw_point(Painter& painter, Point at, Rgba colour);
void draw_line(Painter& painter, Point from, Point to, Rgba first, Rgba second);
void draw_wide_line(Painter& painter, Point from, Point to, float width, Rgba first, Rgba second);
void draw_triangle(Painter& painter, const std::array<Point, 3>& points,
                   const std::array<Rgba, 3>& colours, bool outline);
/// All four edges are inside. Studio 1.4 has other rules for the functions that take no colours.
void draw_rectangle(Painter& painter, Box box, const Corners& corners, bool outline,
                    bool takes_colours = false);
void draw_ellipse(Painter& painter, Box box, Rgba centre, Rgba edge, bool outline);
void draw_rounded_rectangle(Painter& painter, Box box, Point diameters, Rgba centre, Rgba edge,
                            bool outline);

}  // namespace windlass::engine
