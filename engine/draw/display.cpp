#include "engine/draw/display.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/draw/pictures.h"
#include "engine/draw/surfaces.h"
#include "engine/game.h"
#include "engine/system/platform.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

WindowSize within_limits(WindowSize size) {
  constexpr std::int32_t max_side = 8192;
  return {std::clamp(size.width, 1, max_side), std::clamp(size.height, 1, max_side)};
}

Point as_point(WindowSize size) { return {float(size.width), float(size.height)}; }

WindowSize as_window_size(Point size) {
  const PixelRect whole = to_pixels({0, 0, size.x, size.y});
  return within_limits({whole.width, whole.height});
}

/// The same shape, no larger than `limit`.
WindowSize shrunk_to(Point size, WindowSize limit) {
  const float scale = std::min({1.0F, float(limit.width) / size.x, float(limit.height) / size.y});
  return as_window_size({size.x * scale, size.y * scale});
}

Point from_area(Point point, Rect area, Point size) {
  return {(point.x - area.x) * size.x / area.width, (point.y - area.y) * size.y / area.height};
}

}  // namespace

Display::Display(vm::Host& host)
    : platform_(static_cast<Game&>(host).platform), painter_(host.topic<Painter>()) {
  const formats::General& general = host.data().general;
  const auto has = [&](std::uint32_t flag) { return (general.flags & flag) != 0; };
  window.size = within_limits({general.window_width, general.window_height});
  window.caption = general.display_name.empty() ? general.name : general.display_name;
  window.full_screen = has(formats::General::FullScreen);
  window.border = !has(formats::General::Borderless);
  window.cursor = has(formats::General::ShowCursor) ? WindowSettings::default_cursor
                                                    : WindowSettings::no_cursor;
  window_colour = general.window_colour & 0xFFFFFF;
  keep_aspect_ = has(formats::General::KeepAspect);
  extent_ = default_gui_size_ = as_point(window.size);
}

void Display::enter_room(Point extent) {
  set_extent(extent);
  if (!std::exchange(entered_room_, true)) {
    window.size = shrunk_to(extent_, platform_.desktop_size());
    pending_size_ = as_window_size(extent_);
    default_gui_size_ = as_point(*pending_size_);
    fit_surfaces();
    painter_.set_target({});
  }
}

void Display::set_extent(Point extent) {
  if (extent.x >= 1 && extent.y >= 1) {
    extent_ = extent;
  }
}

void Display::resize_window(WindowSize size) { window.size = within_limits(size); }

void Display::fit_surfaces() {
  painter_.flush();
  window.size = within_limits(window.size);
  painter_.window_size = as_point(window.size);
  painter_.renderer.resize_screen(window.size.width, window.size.height);
  const Surface* surface = painter_.surfaces.find(application_surface);
  const WindowSize now =
      surface != nullptr ? WindowSize{surface->width, surface->height} : window.size;
  const WindowSize wanted = within_limits(std::exchange(pending_size_, {}).value_or(now));
  if (!use_application_surface) {
    painter_.surfaces.remove(application_surface);
  } else if (surface == nullptr || wanted != now) {
    painter_.surfaces.reset(application_surface, wanted.width, wanted.height);
  }
}

Point Display::picture_size() const {
  return painter_.surfaces.find(application_surface) != nullptr
             ? painter_.size_of(application_surface)
             : extent_;
}

Rect Display::application_area() const {
  const Point whole = as_point(window.size);
  if (!keep_aspect_) {
    return {0, 0, whole.x, whole.y};
  }
  const Point picture = picture_size();
  const float scale = std::min(whole.x / picture.x, whole.y / picture.y);
  const Point size = as_point(as_window_size({picture.x * scale, picture.y * scale}));
  return {std::floor((whole.x - size.x) / 2), std::floor((whole.y - size.y) / 2), size.x, size.y};
}

Rect Display::gui_area() const {
  const Point whole = as_point(window.size);
  return gui_.maximised ? Rect{gui_.offset.x, gui_.offset.y, whole.x, whole.y} : application_area();
}

Point Display::gui_size() const {
  if (gui_.maximised) {
    return {float(window.size.width) / gui_.scale.x, float(window.size.height) / gui_.scale.y};
  }
  return gui_.size.value_or(default_gui_size_);
}

void Display::set_gui(const Gui& gui) {
  gui_ = gui;
  if (in_gui_ && !painter_.has_pushed_target()) {
    begin_gui();
  }
}

Point Display::window_to_ports(Point point) const {
  return from_area(point, application_area(), extent_);
}

Point Display::ports_to_window(Point point) const {
  const Rect area = application_area();
  return {area.x + point.x * area.width / extent_.x, area.y + point.y * area.height / extent_.y};
}

Point Display::window_to_gui(Point point) const { return from_area(point, gui_area(), gui_size()); }

void Display::begin_frame(bool clear_window) {
  fit_surfaces();
  painter_.drop_pushed_targets();
  painter_.set_target({});
  const bool will_be_covered = use_application_surface && show_application_surface &&
                               application_area() == painter_.pipeline().target.port;
  if (clear_window && !will_be_covered) {
    painter_.clear(rgba(window_colour));
  }
}

void Display::begin_room() {
  if (Surface* surface = painter_.surfaces.find(application_surface)) {
    surface->redrawn = false;
  }
  begin_port({0, 0, extent_.x, extent_.y});
}

void Display::begin_port(Rect port) {
  const bool on_surface = painter_.surfaces.find(application_surface) != nullptr;
  painter_.drop_pushed_targets();
  painter_.set_target(on_surface ? application_surface : SurfaceId());
  const Rect area = on_surface ? painter_.pipeline().target.port : application_area();
  const Point scale{area.width / extent_.x, area.height / extent_.y};
  painter_.set_port({area.x + port.x * scale.x, area.y + port.y * scale.y, port.width * scale.x,
                     port.height * scale.y});
  painter_.clear(std::nullopt, 1.0F, 0);
}

void Display::end_room() {
  painter_.drop_pushed_targets();
  painter_.set_target({});
}

void Display::draw_application_surface() {
  const Picture picture = picture_of(painter_, application_surface);
  if (!picture || !show_application_surface) {
    return;
  }
  end_room();
  const Rect area = application_area();
  if (area.width == picture.width && area.height == picture.height && !painter_.pipeline().shader) {
    // A plain copy is several times faster than drawing on a software renderer.
    const PixelRect to = to_pixels(area);
    painter_.renderer.screen().copy(*painter_.surfaces.texture(application_surface),
                                    {0, 0, to.width, to.height}, to.x, to.y);
    return;
  }
  const Pipeline before = painter_.pipeline();
  Pipeline& plain = painter_.change();
  plain.world = identity_matrix;
  plain.gpu = {.blending = {.enabled = false}, .samplers = before.gpu.samplers};
  plain.gpu.samplers[0].repeat = false;
  draw_stretched(painter_, picture, area);
  painter_.change() = before;
}

void Display::begin_gui() {
  in_gui_ = true;
  end_room();
  painter_.clear(std::nullopt, 1.0F, 0);
  if (gui_.maximised) {
    const Point corner = window_to_gui({0, 0});
    painter_.set_flat_view({corner.x, corner.y, gui_size().x, gui_size().y});
  } else {
    painter_.set_port(gui_area());
    painter_.set_flat_view({0, 0, gui_size().x, gui_size().y});
  }
}

void Display::draw_cursor() {
  if (painter_.sprites.find(cursor_sprite) != nullptr) {
    const Point at = window_to_gui(mouse);
    draw_sprite(painter_, cursor_sprite, cursor_frame_, {std::floor(at.x), std::floor(at.y)});
    cursor_frame_ = cursor_frame_ == INT32_MAX ? 0 : cursor_frame_ + 1;
  }
}

void Display::end_frame() {
  draw_cursor();
  in_gui_ = false;
  previous_mouse = mouse;
  end_room();
  platform_.set_window(window);
}

void Display::transfer(vm::Archive& archive) {
  archive(window, window_colour, use_application_surface, show_application_surface, cursor_sprite,
          mouse, previous_mouse, extent_, gui_, default_gui_size_, pending_size_, in_gui_,
          entered_room_, cursor_frame_);
}

}  // namespace windlass::engine
