// What the mouse and the keys do in the room editor.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "tools/editor/room/room_view.h"
#include "tools/widgets/widgets.h"
#include "vm/core/value.h"

namespace windlass::tools::editor {

using engine::Point;

int RoomView::snapped(float coordinate, bool down) const {
  const float step = snaps_ && !ImGui::GetIO().KeyAlt ? float(grid_) : 1;
  return vm::truncate_to_int32(std::floor(coordinate / step + (down ? 0 : 0.5F)) * step);
}

InstanceIds RoomView::hidden_instances() const {
  InstanceIds ids;
  for (const formats::RoomLayer& layer : room_.layers) {
    if (hidden_.contains(layer.name)) {
      ids.insert(layer.instance_ids.begin(), layer.instance_ids.end());
    }
  }
  if (room_.layers.empty() && hidden_.contains(std::string(engine::classic_instances_part))) {
    for (const formats::RoomInstance& instance : room_.instances) {
      ids.insert(instance.id);
    }
  }
  return ids;
}

formats::RoomInstance* RoomView::only_selected() {
  return selected_.size() == 1 ? find_instance(room_, *selected_.begin()) : nullptr;
}

// The smallest, so that nothing is out of reach beneath something large. A selected one goes first.
const formats::RoomInstance* RoomView::instance_at(const formats::GameData& game, Point point) {
  const InstanceIds hidden = hidden_instances();
  const formats::RoomInstance* best = nullptr;
  float least = std::numeric_limits<float>::infinity();
  for (const formats::RoomInstance& instance : room_.instances) {
    if (hidden.contains(instance.id) || !instance_covers(game, instance, point)) {
      continue;
    }
    const engine::Box box = instance_extent(game, instance);
    const float area = selected_.contains(instance.id)
                           ? 0
                           : std::abs((box.right - box.left) * instance.scale_x *
                                      (box.bottom - box.top) * instance.scale_y);
    if (area <= least) {
      least = area;
      best = &instance;
    }
  }
  return best;
}

void RoomView::take_mouse(Desk& desk, bool is_over) {
  const ImGuiIO& io = ImGui::GetIO();
  if (is_over && io.MouseWheel != 0) {
    const Point before = to_room(io.MousePos);
    // Half steps of a power of two, so that 100% is among them.
    const float steps = std::round(2 * std::log2(zoom_)) + io.MouseWheel;
    zoom_ = std::exp2(std::clamp(steps, -16.0F, 10.0F) / 2);
    const Point after = to_room(io.MousePos);
    origin_ = {origin_.x + before.x - after.x, origin_.y + before.y - after.y};
  }
  if (!is_over && drag_ == Drag::None) {
    return;
  }
  const Point mouse = to_room(io.MousePos);
  if (drag_ == Drag::None && std::ranges::any_of(io.MouseClicked, std::identity())) {
    drag_start_ = last_mouse_ = mouse;
    begin_drag(desk, mouse);
  }
  if (drag_ != Drag::None) {
    continue_drag(desk, mouse);
    if (!ImGui::IsAnyMouseDown()) {
      end_drag(desk, mouse);
    }
  }
  last_mouse_ = mouse;
}

void RoomView::begin_drag(Desk& desk, Point mouse) {
  const formats::GameData& game = desk.document.game();
  const bool is_right = ImGui::IsMouseClicked(ImGuiMouseButton_Right);
  moved_ = {};
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Middle) || ImGui::IsKeyDown(SDL_SCANCODE_SPACE) ||
      (is_right && tool_ != Tool::Paint)) {
    drag_ = Drag::Pan;
    return;
  }
  if (tool_ == Tool::Paint) {
    drag_ = is_right ? Drag::Erase : Drag::Paint;
    return;
  }
  if (tool_ == Tool::Place) {
    if (const auto object = formats::find_asset(game, formats::AssetKind::Object, object_)) {
      const formats::RoomInstance added{snapped(mouse.x, true), snapped(mouse.y, true),
                                        ObjectId(object->index)};
      selected_ = {add_instance(game, room_, added, layer_)};
      finish_edit(desk, "Add " + object_);
    }
    return;
  }
  if (const formats::RoomInstance* instance = only_selected()) {
    const Point handle = instance_corners(game, *instance)[2];
    if (std::hypot(handle.x - mouse.x, handle.y - mouse.y) * zoom_ <= 5) {
      drag_ = Drag::Scale;
      return;
    }
  }
  const formats::RoomInstance* hit = instance_at(game, mouse);
  const bool adds = ImGui::GetIO().KeyShift || ImGui::GetIO().KeyCtrl;
  if (!adds && (hit == nullptr || !selected_.contains(hit->id))) {
    selected_.clear();
  }
  if (hit == nullptr || ImGui::GetIO().KeyShift) {
    drag_ = Drag::Band;
  } else if (adds && selected_.erase(hit->id) > 0) {
    drag_ = Drag::None;
  } else {
    selected_.insert(hit->id);
    object_ = formats::asset_name(game, {formats::AssetKind::Object, hit->object.value});
    drag_ = Drag::Move;
  }
}

void RoomView::continue_drag(Desk& desk, Point mouse) {
  if (drag_ == Drag::Pan) {
    origin_ = {origin_.x + drag_start_.x - mouse.x, origin_.y + drag_start_.y - mouse.y};
  } else if (drag_ == Drag::Move) {
    // By whole cells, so that what was placed off the grid keeps its offset.
    const std::array wanted{snapped(mouse.x - drag_start_.x), snapped(mouse.y - drag_start_.y)};
    for (formats::RoomInstance& instance : room_.instances) {
      if (selected_.contains(instance.id)) {
        instance.x += wanted[0] - moved_[0];
        instance.y += wanted[1] - moved_[1];
      }
    }
    moved_ = wanted;
  } else if (drag_ == Drag::Scale && mouse != drag_start_) {
    scale_selected(desk.document.game(), mouse);
  } else if (drag_ == Drag::Paint || drag_ == Drag::Erase) {
    paint_along(desk.document.game(), last_mouse_, mouse);
  }
}

void RoomView::end_drag(Desk& desk, Point mouse) {
  switch (std::exchange(drag_, Drag::None)) {
    case Drag::Move: finish_edit(desk, "Move instances"); return;
    case Drag::Scale: finish_edit(desk, "Scale an instance"); return;
    case Drag::Paint: finish_edit(desk, "Paint tiles"); return;
    case Drag::Erase: finish_edit(desk, "Erase tiles"); return;
    case Drag::Band: break;
    default: return;
  }
  const formats::GameData& game = desk.document.game();
  const auto [left, right] = std::minmax(drag_start_.x, mouse.x);
  const auto [top, bottom] = std::minmax(drag_start_.y, mouse.y);
  const engine::Box band{left, top, right, bottom};
  const InstanceIds hidden = hidden_instances();
  for (const formats::RoomInstance& instance : room_.instances) {
    const std::array corners = instance_corners(game, instance);
    const Point centre{(corners[0].x + corners[2].x) / 2, (corners[0].y + corners[2].y) / 2};
    if (centre.x >= band.left && centre.x <= band.right && centre.y >= band.top &&
        centre.y <= band.bottom && !hidden.contains(instance.id)) {
      selected_.insert(instance.id);
    }
  }
  if (const formats::RoomInstance* hit = instance_at(game, mouse); hit && mouse == drag_start_) {
    selected_.insert(hit->id);
  }
}

// The corner opposite the handle stays where it is.
void RoomView::scale_selected(const formats::GameData& game, Point mouse) {
  formats::RoomInstance* instance = only_selected();
  const formats::Room& saved = game.rooms[id_.index()];
  const auto before =
      std::ranges::find(saved.instances, *selected_.begin(), &formats::RoomInstance::id);
  if (instance == nullptr || before == saved.instances.end()) {
    return;
  }
  const engine::Box box = instance_extent(game, *before);
  const Point own = to_instance_axes(*before, {float(snapped(mouse.x)), float(snapped(mouse.y))});
  const Point scale{(own.x - box.left * before->scale_x) / (box.right - box.left),
                    (own.y - box.top * before->scale_y) / (box.bottom - box.top)};
  if (!std::isnormal(scale.x) || !std::isnormal(scale.y)) {
    return;
  }
  *instance = *before;
  instance->scale_x = scale.x;
  instance->scale_y = scale.y;
  const Point fixed = instance_corners(game, *before)[0],
              now = instance_corners(game, *instance)[0];
  instance->x += vm::truncate_to_int32(std::round(fixed.x - now.x));
  instance->y += vm::truncate_to_int32(std::round(fixed.y - now.y));
}

std::optional<engine::Rect> RoomView::brush_cell(const formats::GameData& game, Point point) {
  Point start, size{float(tile_size_[0]), float(tile_size_[1])};
  if (const formats::RoomLayer* layer = tile_layer(game)) {
    const formats::TileSet& tiles = *game.backgrounds[layer->tile_map.tile_set.index()].tiles;
    start = {layer->x, layer->y};
    size = {float(tiles.tile_width), float(tiles.tile_height)};
  } else if (free_tiles(game) == nullptr || tile_picture_.empty()) {
    return std::nullopt;
  }
  return engine::Rect{start.x + std::floor((point.x - start.x) / size.x) * size.x,
                      start.y + std::floor((point.y - start.y) / size.y) * size.y, size.x, size.y};
}

void RoomView::paint_along(const formats::GameData& game, Point from, Point to) {
  const std::optional<engine::Rect> first = brush_cell(game, from);
  if (!first) {
    return;
  }
  formats::RoomLayer* layer = tile_layer(game);
  const auto picture = formats::find_asset(game, tile_source(game), tile_picture_);
  // A quick stroke leaves no gaps.
  const float cells =
      std::hypot(to.x - from.x, to.y - from.y) / std::min(first->width, first->height);
  const int steps = static_cast<int>(std::min(2 * cells, 4096.0F)) + 1;
  for (int i = 1; i <= steps; ++i) {
    const float part = float(i) / float(steps);
    const Point at{std::lerp(from.x, to.x, part), std::lerp(from.y, to.y, part)};
    const engine::Rect cell = *brush_cell(game, at);
    if (layer != nullptr) {
      const formats::TileSet& tiles = *game.backgrounds[layer->tile_map.tile_set.index()].tiles;
      const std::uint32_t tile = brush_[1] * tiles.columns + brush_[0];
      put_cell(layer->tile_map, vm::truncate_to_int32(std::round((cell.x - layer->x) / cell.width)),
               vm::truncate_to_int32(std::round((cell.y - layer->y) / cell.height)),
               drag_ == Drag::Erase || tile == 0 ? 0 : tile | brush_flags_);
    } else if (drag_ == Drag::Erase) {
      erase_tiles(*free_tiles(game), tile_depth_, at);
    } else if (picture) {
      put_tile(game, room_, *free_tiles(game),
               {vm::truncate_to_int32(cell.x), vm::truncate_to_int32(cell.y), picture->index,
                brush_[0] * tile_size_[0], brush_[1] * tile_size_[1], tile_size_[0], tile_size_[1],
                tile_depth_});
    }
  }
  scenery_changed_ = true;
}

void RoomView::duplicate_selected(Desk& desk) {
  InstanceIds copies;
  for (const std::int32_t id : selected_) {
    formats::RoomInstance copy = *find_instance(room_, id);
    copy.x += grid_;
    copy.y += grid_;
    const formats::RoomLayer* layer = layer_of_instance(room_, id);
    copies.insert(add_instance(desk.document.game(), room_, copy,
                               std::string(layer != nullptr ? layer->name : "")));
  }
  selected_ = std::move(copies);
  finish_edit(desk, "Duplicate instances");
}

void RoomView::take_keys(Desk& desk) {
  // As typed, since a quick press of such a key can begin and end between two frames.
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    tool_ = typed >= '1' && typed <= '3' ? static_cast<Tool>(typed - '1') : tool_;
  }
  const int across = int{key_pressed(SDL_SCANCODE_RIGHT)} - int{key_pressed(SDL_SCANCODE_LEFT)};
  const int down = int{key_pressed(SDL_SCANCODE_DOWN)} - int{key_pressed(SDL_SCANCODE_UP)};
  if (key_pressed(SDL_SCANCODE_DELETE)) {
    remove_instances(room_, std::exchange(selected_, {}));
    finish_edit(desk, "Delete instances");
  } else if (shortcut_pressed('d')) {
    duplicate_selected(desk);
  } else if (key_pressed(SDL_SCANCODE_ESCAPE)) {
    selected_.clear();
  } else if ((across != 0 || down != 0) && !ImGui::GetIO().KeyAlt) {
    const int step = ImGui::GetIO().KeyShift ? grid_ : 1;
    for (const std::int32_t id : selected_) {
      find_instance(room_, id)->x += across * step;
      find_instance(room_, id)->y += down * step;
    }
    finish_edit(desk, "Move instances");
  }
}

}  // namespace windlass::tools::editor
