#include <epoxy/gl.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/assets/sprites.h"
#include "engine/collision/collisions.h"
#include "engine/collision/mask.h"
#include "engine/draw/display.h"
#include "engine/layers/scenery.h"
#include "engine/layers/stage.h"
#include "engine/platform/gl/gl_texture.h"
#include "engine/world/world.h"
#include "tools/overlay/panels/panels.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

/// How one view, or the whole room, lies in the overlay's window.
class RoomLens {
 public:
  /// A `view` below 0 is for a room without views.
  RoomLens(Workspace& work, int view) {
    engine::Game& game = work.game;
    const auto& display = game.topic<engine::Display>();
    const engine::Rect picture = work.window.picture;
    low = {picture.x, picture.y};
    high = {picture.x + picture.width, picture.y + picture.height};
    const auto to_room = [&](engine::Point point) {
      point = work.window.to_game(point);
      return view < 0 ? display.window_to_ports(point) : engine::window_to_view(game, view, point);
    };
    if (view >= 0) {
      const engine::View& port = game.topic<engine::Scenery>().stage.views[view];
      const auto corner = [&](int x, int y) {
        const auto at = work.window.from_game(display.ports_to_window({float(x), float(y)}));
        return ImVec2(std::clamp(at.x, picture.x, picture.x + picture.width),
                      std::clamp(at.y, picture.y, picture.y + picture.height));
      };
      low = corner(port.port_x, port.port_y);
      high = corner(port.port_x + port.port_width, port.port_y + port.port_height);
    }
    constexpr float span = 256;
    origin_ = to_room({low.x, low.y});
    const engine::Point right = to_room({low.x + span, low.y});
    const engine::Point below = to_room({low.x, low.y + span});
    across_ = {(right.x - origin_.x) / span, (right.y - origin_.y) / span};
    down_ = {(below.x - origin_.x) / span, (below.y - origin_.y) / span};
    area_ = across_.x * down_.y - across_.y * down_.x;
    seen = {origin_.x, origin_.y, origin_.x, origin_.y};
    for (const ImVec2 corner : {ImVec2(high.x, low.y), high, ImVec2(low.x, high.y)}) {
      const engine::Point at = in_room(corner);
      seen = {std::min(seen.left, at.x), std::min(seen.top, at.y), std::max(seen.right, at.x),
              std::max(seen.bottom, at.y)};
    }
  }

  bool is_usable() const {
    return std::isnormal(area_) && std::abs(seen.left) < 1e7F && std::abs(seen.top) < 1e7F;
  }
  bool contains(ImVec2 at) const {
    return at.x >= low.x && at.y >= low.y && at.x < high.x && at.y < high.y;
  }
  bool shows(const engine::Box& box) const {
    return box.left <= seen.right && box.right >= seen.left && box.top <= seen.bottom &&
           box.bottom >= seen.top;
  }
  /// The room's pixels to one of the window's.
  float grain() const { return std::sqrt(std::abs(area_)); }

  engine::Point in_room(ImVec2 at) const {
    const float x = at.x - low.x, y = at.y - low.y;
    return {origin_.x + x * across_.x + y * down_.x, origin_.y + x * across_.y + y * down_.y};
  }
  ImVec2 on_screen(float x, float y) const {
    x -= origin_.x;
    y -= origin_.y;
    return {low.x + (x * down_.y - y * down_.x) / area_,
            low.y + (y * across_.x - x * across_.y) / area_};
  }

  void outline(const engine::Box& box, ImU32 colour, float thickness = 1) const {
    ImGui::GetWindowDrawList()->AddQuad(on_screen(box.left, box.top), on_screen(box.right, box.top),
                                        on_screen(box.right, box.bottom),
                                        on_screen(box.left, box.bottom), colour, thickness);
  }
  void fill(const engine::Box& box, ImU32 colour) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 white = ImGui::GetFontTexUvWhitePixel();
    list.PrimReserve(6, 4);
    list.PrimQuadUV(on_screen(box.left, box.top), on_screen(box.right, box.top),
                    on_screen(box.right, box.bottom), on_screen(box.left, box.bottom), white, white,
                    white, white, colour);
  }

  ImVec2 low, high;
  /// The part of the room within it.
  engine::Box seen;

 private:
  engine::Point origin_, across_, down_;
  float area_ = 0;
};

engine::BoxRule box_rule(const engine::Game& game) {
  return game.behaviour.exact_boxes ? engine::BoxRule::Exact : engine::BoxRule::WholePixels;
}

/// With its far edges outside it.
engine::Box outer_box(engine::Game& game, engine::Instance& instance) {
  engine::Box box = game.world().collisions().box(instance);
  if (box_rule(game) == engine::BoxRule::WholePixels) {
    ++box.right;
    ++box.bottom;
  }
  return box;
}

/// `budget` is the number of points that may still be tested in this frame.
void draw_mask(engine::Game& game, const RoomLens& lens, engine::Instance& instance, int& budget) {
  const formats::Sprite* sprite = game.topic<engine::Sprites>().find(instance.placement().shape());
  if (sprite == nullptr) {
    return;
  }
  const ImU32 colour = instance.solid ? theme::rgb(0xFF5F56, 110) : theme::rgb(0xE85BFF, 110);
  const engine::Box box = outer_box(game, instance);
  if (sprite->shape == formats::MaskShape::Box) {
    lens.fill(box, colour);
    return;
  }
  const engine::Body body{*sprite, instance.placement(), box, instance.image_index};
  const engine::Mask mask(body, box_rule(game), engine::Mask::Against::Shape);
  const auto step = static_cast<int>(std::clamp(lens.grain(), 1.0F, 1024.0F));
  const auto whole = [](float edge) { return static_cast<int>(std::clamp(edge, -1e7F, 1e7F)); };
  const int right = whole(std::min(box.right, lens.seen.right + 1));
  const int bottom = whole(std::min(box.bottom, lens.seen.bottom + 1));
  for (int y = whole(std::max(box.top, lens.seen.top)); y < bottom && budget > 0; y += step) {
    for (int x = whole(std::max(box.left, lens.seen.left)); x < right; x += step) {
      const int start = x;
      for (; --budget > 0 && x < right && mask.covers(x, y); x += step) {
      }
      if (x > start) {
        lens.fill({float(start), float(y), float(x), float(y + step)}, colour);
      }
    }
  }
}

void draw_tag(ImVec2 above, const std::string& text, ImU32 colour) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 size = ImGui::CalcTextSize(text.c_str());
  const ImVec2 low = list.GetClipRectMin(), high = list.GetClipRectMax();
  const ImVec2 at(std::round(std::max(low.x + 4, std::min(above.x + 3, high.x - size.x - 4))),
                  std::round(std::max(low.y + 2, above.y - size.y - 4)));
  list.AddRectFilled({at.x - 4, at.y - 2}, {at.x + size.x + 4, at.y + size.y + 2},
                     theme::rgb(0x17191D, 220), 3);
  list.AddText(at, colour, text.c_str());
}

void mark_instance(engine::Game& game, const RoomLens& lens, engine::Instance& instance,
                   ImU32 colour) {
  const engine::Box box = outer_box(game, instance);
  if (lens.shows(box)) {
    lens.fill(box, (colour & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 50));
    lens.outline(box, colour, 2);
    draw_tag(lens.on_screen(box.left, box.top), engine::value_summary(game, vm::Value(instance)),
             colour);
  }
}

void draw_instance_shapes(Workspace& work, const RoomLens& lens) {
  const OverlaySettings& settings = work.settings;
  if (!settings.boxes && !settings.masks && !settings.origins) {
    return;
  }
  int budget = 500'000;
  for (engine::Instance* instance : work.game.world().roster.collect({engine::Target::all})) {
    const engine::Box box = outer_box(work.game, *instance);
    if (!lens.shows(box)) {
      continue;
    }
    if (settings.masks) {
      draw_mask(work.game, lens, *instance, budget);
    }
    if (settings.boxes && instance->placement().shape()) {
      lens.outline(box, instance->visible ? theme::good : theme::dim);
    }
    if (settings.origins) {
      const ImVec2 at = lens.on_screen(instance->x(), instance->y());
      const float arm = em(0.25F);
      ImGui::GetWindowDrawList()->AddLine({at.x - arm, at.y}, {at.x + arm, at.y}, theme::warning);
      ImGui::GetWindowDrawList()->AddLine({at.x, at.y - arm}, {at.x, at.y + arm}, theme::warning);
    }
  }
}

void draw_view_shapes(engine::Game& game, const RoomLens& lens) {
  for (int view = 0; view < engine::view_count; ++view) {
    const engine::Camera* camera = game.topic<engine::Scenery>().camera_of(view);
    if (camera == nullptr || !engine::view_area(game, view)) {
      continue;
    }
    const engine::Box area = camera->area();
    lens.outline(area, theme::keyword, 3);
    const float x = std::min(camera->border_x, camera->width / 2);
    const float y = std::min(camera->border_y, camera->height / 2);
    if (camera->target >= 0) {
      lens.outline({area.left + x, area.top + y, area.right - x, area.bottom - y}, theme::keyword);
    }
    draw_tag(lens.on_screen(area.left, area.top),
             fmt::format("view {} at {:.0f}, {:.0f}", view, area.left, area.top), theme::keyword);
  }
}

/// The smallest instance at a point, but a visible one before any other.
engine::Instance* instance_at(engine::Game& game, engine::Point point, float slack) {
  engine::Instance* best = nullptr;
  std::pair<bool, float> best_rank;
  for (engine::Instance* instance : game.world().roster.collect({engine::Target::all})) {
    const engine::Box box = outer_box(game, *instance);
    const float outside = std::max(
        {box.left - point.x, point.x - box.right, box.top - point.y, point.y - box.bottom});
    const std::pair rank(!instance->visible || !instance->placement().sprite,
                         (box.right - box.left) * (box.bottom - box.top) + outside);
    if (outside <= slack && (best == nullptr || rank < best_rank)) {
      best = instance;
      best_rank = rank;
    }
  }
  return best;
}

void draw_through(Workspace& work, const RoomLens& lens) {
  if (!lens.is_usable()) {
    return;
  }
  ImGui::PushClipRect(lens.low, lens.high, true);
  draw_instance_shapes(work, lens);
  if (work.settings.views) {
    draw_view_shapes(work.game, lens);
  }
  engine::Instance* picked = work.picked_instance();
  if (picked != nullptr) {
    mark_instance(work.game, lens, *picked, theme::accent);
  }
  const bool can_pick = work.picking || work.playback.paused || work.stop;
  if (can_pick && ImGui::IsWindowHovered() && lens.contains(ImGui::GetMousePos())) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    engine::Instance* under =
        instance_at(work.game, lens.in_room(ImGui::GetMousePos()), em(0.25F) * lens.grain());
    if (under != nullptr && under != picked) {
      mark_instance(work.game, lens, *under, theme::warning);
    }
    if (under != nullptr && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
      work.pick(under->id);
    }
  }
  ImGui::PopClipRect();
}

/// Copied and not blended, since a game leaves any alpha on its screen.
void copy_game_picture(const ImDrawList* /*list*/, const ImDrawCmd* command) {
  auto& window = *static_cast<OverlayWindow*>(command->UserCallbackData);
  auto& frame = static_cast<engine::GlTexture&>(window.last_frame());
  const ImGuiIO& io = ImGui::GetIO();
  const auto pixels = [&](float length) { return int(length * io.DisplayFramebufferScale.x); };
  const engine::Rect area = window.picture;
  const float top = io.DisplaySize.y - area.y;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, frame.framebuffer());
  glDisable(GL_SCISSOR_TEST);
  glBlitFramebuffer(0, 0, frame.width, frame.height, pixels(area.x), pixels(top),
                    pixels(area.x + area.width), pixels(top - area.height), GL_COLOR_BUFFER_BIT,
                    area.width < 2 * float(frame.width) ? GL_LINEAR : GL_NEAREST);
  glEnable(GL_SCISSOR_TEST);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void draw_game_picture(Workspace& work) {
  engine::GpuTexture& frame = work.window.last_frame();
  const ImVec2 corner = ImGui::GetWindowPos(), room = ImGui::GetWindowSize();
  const float zoom = std::min(room.x / float(frame.width), room.y / float(frame.height));
  const ImVec2 size(std::ceil(float(frame.width) * zoom), std::ceil(float(frame.height) * zoom));
  const ImVec2 low(corner.x + std::floor((room.x - size.x) / 2),
                   corner.y + std::floor((room.y - size.y) / 2));
  work.window.picture = {low.x, low.y, size.x, size.y};
  ImGui::GetWindowDrawList()->AddCallback(copy_game_picture, &work.window);
}

}  // namespace

void draw_game_view(Workspace& work) {
  const ImVec2 low = ImGui::GetWindowPos();
  const ImVec2 high(low.x + ImGui::GetWindowWidth(), low.y + ImGui::GetWindowHeight());
  ImGui::PushClipRect(low, high, false);
  draw_game_picture(work);
  const engine::Stage& stage = work.game.topic<engine::Scenery>().stage;
  if (!stage.uses_views()) {
    draw_through(work, RoomLens(work, -1));
  }
  for (int view = 0; view < engine::view_count; ++view) {
    if (stage.uses_views() && stage.views[view].visible) {
      draw_through(work, RoomLens(work, view));
    }
  }
  if (work.game_has_keyboard) {
    ImGui::GetWindowDrawList()->AddRect(low, high, theme::accent);
  }
  ImGui::PopClipRect();
}

}  // namespace windlass::tools
