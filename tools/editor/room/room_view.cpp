#include "tools/editor/room/room_view.h"

#include <algorithm>
#include <utility>

#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {

void RoomView::draw(Desk& desk) {
  follow_document(desk);
  draw_asset_heading(desk, *desk.asset());
  draw_tool_bar();
  ImGui::BeginChild("canvas", {-em(19), 0}, false,
                    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  draw_canvas(desk);
  ImGui::EndChild();
  ImGui::SameLine();
  ImGui::BeginChild("sidebar");
  draw_sidebar(desk);
  ImGui::EndChild();
}

void RoomView::follow_document(Desk& desk) {
  if (picture_ && !std::exchange(must_reread_, false)) {
    return;
  }
  const bool is_first = !id_;
  id_ = RoomId(desk.asset()->index);
  room_ = desk.document.game().rooms[id_.index()];
  if (!picture_) {
    picture_ = std::make_unique<engine::RoomPicture>(desk.game());
    drag_ = Drag::None;
  }
  scenery_changed_ = true;
  std::erase_if(selected_, [&](std::int32_t id) { return find_instance(room_, id) == nullptr; });
  if (!is_first) {
    return;
  }
  for (const formats::RoomLayer& layer : room_.layers) {
    if (!layer.visible) {
      hidden_.insert(layer.name);
    } else if (layer_.empty() && layer.type == formats::RoomLayer::Type::Instances) {
      layer_ = layer.name;
    }
  }
  if (!room_.tiles.empty()) {
    take_brush_from(desk.document.game(), room_.tiles.back());
  }
}

formats::AssetKind RoomView::tile_source(const formats::GameData& game) {
  return game.version.is_studio2() ? formats::AssetKind::Sprite : formats::AssetKind::Background;
}

void RoomView::take_brush_from(const formats::GameData& game, const formats::RoomTile& tile) {
  tile_picture_ = formats::asset_name(game, {tile_source(game), tile.picture});
  tile_size_ = {std::max(tile.width, 1), std::max(tile.height, 1)};
  tile_depth_ = tile.depth;
}

std::vector<formats::RoomTile>* RoomView::free_tiles(const formats::GameData& game) {
  if (!game.version.is_studio2()) {
    return &room_.tiles;
  }
  const auto layer = std::ranges::find(room_.layers, layer_, &formats::RoomLayer::name);
  const bool holds_assets =
      layer != room_.layers.end() && layer->type == formats::RoomLayer::Type::Assets;
  return holds_assets ? &layer->tiles : nullptr;
}

void RoomView::draw_tool_bar() {
  const auto tool_button = [&](const char* text, Tool tool, std::string_view tip) {
    bool is_chosen = tool_ == tool;
    tool_ = toggle_button(text, is_chosen, tip) ? tool : tool_;
    ImGui::SameLine();
  };
  tool_button("Select", Tool::Select, "1. Drag to move; drag the corner to scale; Delete removes");
  tool_button("Place", Tool::Place, "2. Click to add an instance");
  tool_button("Paint", Tool::Paint, "3. The left button paints tiles, and the right erases them");
  ImGui::SameLine(0, em(1));
  toggle_button("Snap", snaps_, "Keep to the grid. Alt turns it off for a moment");
  ImGui::SameLine();
  toggle_button("Grid", shows_grid_, "Show the grid");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(em(3));
  ImGui::InputInt("##grid", &grid_, 0);
  grid_ = std::clamp(grid_, 1, 4096);
  ImGui::SameLine(0, em(1));
  toggle_button("Invisible", shows_invisible_, "Show objects that are invisible or have no sprite");
  ImGui::SameLine();
  if (button("Fit", "Show the whole room. The wheel zooms; the middle button or Space drags")) {
    zoom_ = 0;
  }
  ImGui::SameLine();
  inline_label(fmt::format("{:.0f}%   {:.0f}, {:.0f}", zoom_ * 100, last_mouse_.x, last_mouse_.y));
}

void RoomView::finish_edit(Desk& desk, const std::string& label) {
  if (room_ != desk.document.game().rooms[id_.index()]) {
    desk.later([&desk, label, id = id_, room = room_] { desk.document.set_room(label, id, room); });
    must_reread_ = true;
  }
}

formats::RoomLayer* RoomView::tile_layer(const formats::GameData& game) {
  const auto layer = std::ranges::find(room_.layers, layer_, &formats::RoomLayer::name);
  if (layer == room_.layers.end() || layer->type != formats::RoomLayer::Type::Tiles ||
      !layer->tile_map.tile_set.within(game.backgrounds)) {
    return nullptr;
  }
  const auto& tiles = game.backgrounds[layer->tile_map.tile_set.index()].tiles;
  return tiles && tiles->tile_width > 0 && tiles->tile_height > 0 ? &*layer : nullptr;
}

}  // namespace windlass::tools::editor
