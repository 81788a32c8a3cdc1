// The picture of the room, and what the editor draws over it.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/gpu/renderer.h"
#include "tools/editor/room/room_view.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {

engine::Point RoomView::to_room(ImVec2 point) const {
  return {origin_.x + (point.x - corner_.x) / zoom_, origin_.y + (point.y - corner_.y) / zoom_};
}

ImVec2 RoomView::to_screen(engine::Point point) const {
  return {corner_.x + (point.x - origin_.x) * zoom_, corner_.y + (point.y - origin_.y) * zoom_};
}

void RoomView::fit(ImVec2 size) {
  const ImVec2 whole(float(std::max(room_.width, 1)), float(std::max(room_.height, 1)));
  zoom_ = std::max(zoom_to_fit(whole.x, whole.y, {size.x - em(1), size.y - em(1)}), 1.0F / 256);
  origin_ = {std::floor((whole.x - size.x / zoom_) / 2),
             std::floor((whole.y - size.y / zoom_) / 2)};
}

void RoomView::draw_canvas(Desk& desk) {
  const ImVec2 size(std::max(1.0F, std::floor(ImGui::GetContentRegionAvail().x)),
                    std::max(1.0F, std::floor(ImGui::GetContentRegionAvail().y)));
  corner_ = ImGui::GetCursorScreenPos();
  if (zoom_ == 0) {
    fit(size);
  }
  ImGui::InvisibleButton("room", size,
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  const bool is_over = ImGui::IsItemHovered();
  take_mouse(desk, is_over);
  if (!ImGui::GetIO().WantTextInput && drag_ == Drag::None) {
    take_keys(desk);
  }

  if (std::exchange(scenery_changed_, false)) {
    picture_->load(id_, room_);
  }
  picture_->hidden = hidden_;
  picture_->shows_invisible = shows_invisible_;
  const engine::Rect area{origin_.x, origin_.y, size.x / zoom_, size.y / zoom_};
  paint_texture(picture_->draw(room_, area, static_cast<int>(size.x), static_cast<int>(size.y)),
                corner_, size);
  paint_grid(size);
  paint_markers(desk.document.game());
  if (is_over || drag_ != Drag::None) {
    paint_tool(desk, to_room(ImGui::GetMousePos()));
  }
}

void RoomView::paint_outline(const std::array<engine::Point, 4>& corners, ImU32 colour) const {
  ImGui::GetWindowDrawList()->AddQuad(to_screen(corners[0]), to_screen(corners[1]),
                                      to_screen(corners[2]), to_screen(corners[3]), colour, 2);
}

void RoomView::paint_box(engine::Rect area, ImU32 colour) const {
  ImGui::GetWindowDrawList()->AddRect(
      to_screen({area.x, area.y}), to_screen({area.x + area.width, area.y + area.height}), colour);
}

void RoomView::paint_grid(ImVec2 size) const {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 far(corner_.x + size.x, corner_.y + size.y);
  const auto on_canvas = [&](ImVec2 point) {
    return ImVec2(std::clamp(point.x, corner_.x, far.x), std::clamp(point.y, corner_.y, far.y));
  };
  const ImVec2 low = on_canvas(to_screen({0, 0}));
  const ImVec2 high = on_canvas(to_screen({float(room_.width), float(room_.height)}));
  // What lies outside the room is dimmed.
  const ImU32 shade = theme::rgb(0x101114, 200);
  list.AddRectFilled(corner_, {far.x, low.y}, shade);
  list.AddRectFilled({corner_.x, high.y}, far, shade);
  list.AddRectFilled({corner_.x, low.y}, {low.x, high.y}, shade);
  list.AddRectFilled({high.x, low.y}, {far.x, high.y}, shade);
  paint_box({0, 0, float(room_.width), float(room_.height)}, theme::dim);

  const float step = float(grid_) * zoom_;
  if (!shows_grid_ || step < 6) {
    return;
  }
  const ImU32 colour = theme::rgb(0x808080, 60);
  const ImVec2 zero = to_screen({0, 0});
  const ImVec2 first(zero.x + std::ceil((low.x - zero.x) / step) * step,
                     zero.y + std::ceil((low.y - zero.y) / step) * step);
  for (int i = 0; float(i) * step < high.x - first.x && float(i) * step < size.x; ++i) {
    const float x = std::floor(first.x + float(i) * step);
    list.AddRectFilled({x, low.y}, {x + 1, high.y}, colour);
  }
  for (int i = 0; float(i) * step < high.y - first.y && float(i) * step < size.y; ++i) {
    const float y = std::floor(first.y + float(i) * step);
    list.AddRectFilled({low.x, y}, {high.x, y + 1}, colour);
  }
}

void RoomView::paint_markers(const formats::GameData& game) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const InstanceIds hidden = hidden_instances();
  // ImGui's indexes have 16 bits.
  int markers_left = 2500;
  for (const formats::RoomInstance& instance : room_.instances) {
    const bool is_selected = selected_.contains(instance.id);
    const bool has_sprite =
        instance.object.within(game.objects) && game.objects[instance.object.index()].sprite;
    if ((is_selected || (!has_sprite && shows_invisible_ && !hidden.contains(instance.id))) &&
        markers_left-- > 0) {
      const std::array corners = instance_corners(game, instance);
      paint_outline(corners, is_selected ? theme::warning : theme::keyword);
      if (!has_sprite && zoom_ >= 0.75F) {
        const ImVec2 at = to_screen(corners[0]);
        list.AddText({at.x + 3, at.y}, theme::keyword, "?");
      }
    }
  }
  if (const formats::RoomInstance* instance = only_selected(); instance && tool_ == Tool::Select) {
    const ImVec2 handle = to_screen(instance_corners(game, *instance)[2]);
    list.AddRectFilled({handle.x - 4, handle.y - 4}, {handle.x + 4, handle.y + 4}, theme::warning);
  }
  for (const formats::RoomView& view : room_.views) {
    if (view.visible && (room_.flags & formats::Room::ViewsEnabled) != 0) {
      paint_box({float(view.x), float(view.y), float(view.width), float(view.height)}, theme::good);
    }
  }
}

void RoomView::paint_tool(Desk& desk, engine::Point mouse) {
  const formats::GameData& game = desk.document.game();
  if (drag_ == Drag::Band) {
    paint_box({drag_start_.x, drag_start_.y, mouse.x - drag_start_.x, mouse.y - drag_start_.y},
              theme::accent);
  } else if (tool_ == Tool::Paint) {
    if (const std::optional<engine::Rect> cell = brush_cell(game, mouse)) {
      paint_box(*cell, theme::accent);
    }
  } else if (tool_ == Tool::Place) {
    if (const auto object = formats::find_asset(game, formats::AssetKind::Object, object_)) {
      paint_outline(instance_corners(game, {snapped(mouse.x, true), snapped(mouse.y, true),
                                            ObjectId(object->index)}),
                    theme::accent);
    }
  } else if (const formats::RoomInstance* under = instance_at(game, mouse);
             under != nullptr && drag_ == Drag::None) {
    paint_outline(instance_corners(game, *under), theme::rgb(0xFFFFFF, 110));
    const std::string name(
        formats::asset_name(game, {formats::AssetKind::Object, under->object.value}));
    ImGui::SetTooltip("%s", name.c_str());
  }
}

}  // namespace windlass::tools::editor
