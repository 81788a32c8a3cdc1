#include "tools/widgets/overlay_window.h"

#include <algorithm>
#include <cstdio>

#include "engine/gpu/renderer.h"

namespace windlass::tools {

void ConsoleLog::add(Kind kind, std::string_view text) {
  constexpr std::size_t most_lines = 1000;
  constexpr std::size_t longest_line = 2000;
  text = text.substr(0, longest_line);
  if (!lines.empty() && lines.back().kind == kind && lines.back().text == text) {
    ++lines.back().repeats;
    return;
  }
  if (lines.size() == most_lines) {
    lines.pop_front();
  }
  lines.push_back({kind, std::string(text)});
}

bool ConsoleLog::has_warned_of(const std::string& word) const {
  return std::ranges::any_of(lines, [&](const Line& line) {
    return line.kind == Kind::Warning &&
           (' ' + line.text).find(' ' + word + ' ') != std::string::npos;
  });
}

engine::WindowSize OverlayWindow::dock(engine::WindowSize size) {
  const engine::WindowSize desktop = desktop_size();
  docked_ = {.size = {std::max(std::min(size.width, desktop.width), wanted_.size.width),
                      std::max(std::min(size.height, desktop.height), wanted_.size.height)},
             .caption = wanted_.caption,
             .full_screen = wanted_.full_screen};
  WindowPlatform::set_window(*docked_);
  return docked_->size;
}

void OverlayWindow::undock() {
  docked_.reset();
  WindowPlatform::set_window(wanted_);
}

void OverlayWindow::set_pointer(std::int32_t cursor) {
  if (docked_ && docked_->cursor != cursor) {
    docked_->cursor = cursor;
    WindowPlatform::set_window(*docked_);
  }
}

engine::Point OverlayWindow::to_game(engine::Point point) {
  const engine::GpuTexture& frame = last_frame();
  return {(point.x - picture.x) * float(frame.width) / picture.width,
          (point.y - picture.y) * float(frame.height) / picture.height};
}

engine::Point OverlayWindow::from_game(engine::Point point) {
  const engine::GpuTexture& frame = last_frame();
  return {picture.x + point.x * picture.width / float(frame.width),
          picture.y + point.y * picture.height / float(frame.height)};
}

bool OverlayWindow::poll(engine::InputChanges& changes) {
  const bool open = WindowPlatform::poll(changes);
  if (docked_ && changes.window_size) {
    docked_->size = *changes.window_size;
    changes.window_size.reset();
  }
  if (docked_ && changes.mouse) {
    changes.mouse = to_game(*changes.mouse);
  }
  return open;
}

void OverlayWindow::set_window(const engine::WindowSettings& settings) {
  wanted_ = settings;
  if (!docked_) {
    WindowPlatform::set_window(settings);
  } else if (docked_->caption != settings.caption) {
    docked_->caption = settings.caption;
    WindowPlatform::set_window(*docked_);
  }
}

void OverlayWindow::move_mouse(engine::Point point) {
  // A game that keeps the mouse in its middle would keep it from the panels.
  if (!docked_) {
    WindowPlatform::move_mouse(point);
  }
}

void OverlayWindow::print(std::string_view line) {
  if (!silent) {
    log.add(ConsoleLog::Kind::Output, line);
    WindowPlatform::print(line);
    // Whoever reads a pipe is watching the game too.
    std::fflush(stdout);
  }
}

void OverlayWindow::warn(std::string_view line) {
  log.add(ConsoleLog::Kind::Warning, line);
  WindowPlatform::warn(line);
}

}  // namespace windlass::tools
