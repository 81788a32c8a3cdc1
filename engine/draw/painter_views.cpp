#include <algorithm>
#include <cmath>

#include "engine/draw/painter.h"
#include "engine/draw/surfaces.h"

namespace windlass::engine {
namespace {

constexpr float eye_distance = 16000;
constexpr std::size_t max_pushed_targets = 64;

Matrix view_from_above(Rect area, float angle, float distance) {
  const Matrix centred =
      translation_matrix({-(area.x + area.width / 2), -(area.y + area.height / 2), distance});
  return angle == 0 ? centred : multiply(centred, rotation_matrix({0, 0, 1}, angle));
}

}  // namespace

Point Painter::size_of(SurfaceId surface) const {
  const Surface* found = surfaces.find(surface);
  return found != nullptr ? Point{float(found->width), float(found->height)} : window_size;
}

void Painter::set_target(SurfaceId surface) {
  const Point size = size_of(surface);
  const Rect whole{0, 0, size.x, size.y};
  change().target = {surface, whole};
  set_flat_view(whole);
}

bool Painter::push_target(SurfaceId surface, SurfaceId depth_from) {
  if (surfaces.find(surface) == nullptr || pushed_.size() >= max_pushed_targets) {
    return false;
  }
  pushed_.push_back(pipeline_.target);
  set_target(surface);
  pipeline_.target.depth_from = depth_from;
  if (mode_3d) {
    set_view(pipeline_.target.port);
  }
  return true;
}

bool Painter::pop_target() {
  if (pushed_.empty()) {
    return false;
  }
  change().target = pushed_.back();
  pushed_.pop_back();
  return true;
}

SurfaceId Painter::depth_surface() const {
  const DrawTarget& target = pipeline_.target;
  const SurfaceId id = target.depth_from ? target.depth_from : target.surface;
  const Surface* surface = surfaces.find(id);
  return surface != nullptr && surface->has_depth ? id : SurfaceId();
}

void Painter::set_port(Rect port) {
  DrawTarget& target = change().target;
  target.port = port;
  target.scissor.reset();
}

void Painter::set_view(Rect area, float angle) {
  if (mode_3d && perspective) {
    set_perspective_view(area, angle);
    return;
  }
  set_flat_view(area, angle);
  if (mode_3d) {
    // In 3D mode y points up.
    pipeline_.target.projection[5] *= -1;
  }
}

void Painter::set_flat_view(Rect area, float angle) {
  set_camera(view_from_above(area, angle, eye_distance),
             orthographic_matrix(area.width, area.height, 1, 2 * eye_distance));
}

// The eye is as far away as the view is wide.
void Painter::set_perspective_view(Rect area, float angle) {
  const auto degrees = static_cast<float>(to_degrees(2 * std::atan2(area.height / 2, area.width)));
  DrawTarget& target = change().target;
  target.view = view_from_above(area, angle, area.width);
  target.projection = perspective_matrix(degrees, area.width / area.height, 1, 2 * eye_distance);
}

void Painter::set_camera(const Matrix& view, const Matrix& projection) {
  DrawTarget& target = change().target;
  target.view = view;
  target.projection = projection;
  for (std::size_t i = 1; i < 16; i += 4) {
    target.projection[i] = -projection[i];
  }
}

Point Painter::pixel_centre(Point point) const {
  const Matrix m =
      multiply(multiply(pipeline_.world, pipeline_.target.view), pipeline_.target.projection);
  const bool upright = m[1] == 0 && m[4] == 0 && m[3] == 0 && m[7] == 0 && m[11] == 0 &&
                       m[8] == 0 && m[9] == 0 && m[15] == 1;
  if (!upright || !std::isnormal(m[0] * m[5])) {
    return point;
  }
  const auto centre = [](float place, float scale, float shift, int pixels) {
    const float half = static_cast<float>(pixels) / 2;
    // A line exactly between two pixels lights the first.
    const float pixel = std::ceil((place * scale + shift + 1) * half - 1.0F / 256) - 0.5F;
    return (pixel / half - 1 - shift) / scale;
  };
  const PixelRect port = to_pixels(pipeline_.target.port);
  return {centre(point.x, m[0], m[12], port.width), centre(point.y, -m[5], -m[13], port.height)};
}

std::optional<Box> Painter::visible_area() const {
  const Matrix m =
      multiply(multiply(pipeline_.world, pipeline_.target.view), pipeline_.target.projection);
  const float determinant = m[0] * m[5] - m[1] * m[4];
  const bool flat = m[3] == 0 && m[7] == 0 && m[11] == 0 && m[8] == 0 && m[9] == 0 && m[15] == 1;
  if (!flat || !std::isnormal(determinant) || pipeline_.shader) {
    return std::nullopt;
  }
  // The centre of clip space, and half its diagonal, taken back into the room.
  const float x = (m[13] * m[4] - m[12] * m[5]) / determinant;
  const float y = (m[12] * m[1] - m[13] * m[0]) / determinant;
  const float half_width = (std::abs(m[5]) + std::abs(m[4])) / std::abs(determinant);
  const float half_height = (std::abs(m[0]) + std::abs(m[1])) / std::abs(determinant);
  return Box{x - half_width, y - half_height, x + half_width, y + half_height};
}

}  // namespace windlass::engine
