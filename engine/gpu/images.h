#pragma once

#include "engine/gpu/renderer.h"

// Pixels in memory.
namespace windlass::engine {

/// Raises a ScriptError for a size that no texture can have.
void check_picture_size(std::int64_t width, std::int64_t height);
/// Transparent black.
formats::Image blank_image(int width, int height);

Rgba pixel_at(const formats::Image& image, int x, int y);
/// Replaces pixels, and leaves out what falls outside either image.
void paste(formats::Image& target, const formats::Image& source, int x, int y);
/// What lies outside the image is transparent.
formats::Image crop(const formats::Image& image, PixelRect area);
/// By the nearest pixel.
formats::Image rescale(const formats::Image& image, int width, int height);

/// Half as wide and high, with each pixel the mean of four.
formats::Image halve(const formats::Image& image);
void make_opaque(formats::Image& image);
/// Makes transparent all pixels with the colour of the bottom left one, and can soften the edge.
void remove_background(formats::Image& image, bool smooth);
/// Multiplies the alpha by the brightness of another image, stretched to fit.
void take_alpha_from(formats::Image& image, const formats::Image& brightness);
/// The box around the pixels whose alpha is above `tolerance`. Empty if there are none.
PixelRect opaque_area(const formats::Image& image, int tolerance = 0);

}  // namespace windlass::engine
