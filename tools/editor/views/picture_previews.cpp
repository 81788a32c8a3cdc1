#include <algorithm>
#include <cmath>

#include "engine/draw/surfaces.h"
#include "engine/game.h"
#include "engine/text/text.h"
#include "tools/editor/desk/asset_widgets.h"
#include "tools/editor/views/previews.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {
namespace {

/// A zoom that fits the picture until the person chooses one.
class Zoom {
 public:
  void draw_control() {
    ImGui::SetNextItemWidth(em(8));
    ImGui::SliderInt("##zoom", &chosen_, 0, 16, chosen_ == 0 ? "Zoom to fit" : "Zoom %dx",
                     ImGuiSliderFlags_AlwaysClamp);
  }
  float of(int width, int height) const {
    return chosen_ > 0 ? float(chosen_)
                       : zoom_to_fit(float(width), float(height), ImGui::GetContentRegionAvail());
  }

 private:
  int chosen_ = 0;
};

class SpritePreview final : public View {
 public:
  void draw(Desk& desk) override {
    const formats::Sprite& sprite = desk.document.game().sprites[desk.asset()->index];
    const int count = std::max(1, static_cast<int>(sprite.frames.size()));
    // Studio 1 leaves the speed to the game's code.
    const bool has_speed = desk.document.game().version.is_studio2() && sprite.speed > 0;
    const float per_step = sprite.speed_unit == formats::SpeedUnit::FramesPerStep ? 30 : 1;
    const float rate = has_speed ? std::min(sprite.speed * per_step, 120.0F) : 10;
    position_ = std::fmod(position_ + (plays_ ? rate * ImGui::GetIO().DeltaTime : 0), float(count));
    int frame = static_cast<int>(position_);
    toggle_button("Play", plays_, "Animate it");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(em(10));
    if (ImGui::SliderInt("##frame", &frame, 0, count - 1, "Frame %d",
                         ImGuiSliderFlags_AlwaysClamp)) {
      position_ = float(frame);
      plays_ = false;
    }
    ImGui::SameLine();
    toggle_button("Mask", shows_mask_, "Show what collides, and the origin");
    ImGui::SameLine();
    zoom_.draw_control();
    ImGui::SameLine();
    inline_label(fmt::format("{} x {}", sprite.width, sprite.height));
    desk.shown_frame = frame;
    region(
        "picture", {0, 0}, [&] { draw_frame(desk, sprite, frame); },
        ImGuiWindowFlags_HorizontalScrollbar);
  }

 private:
  void draw_frame(Desk& desk, const formats::Sprite& sprite, std::size_t frame) const {
    if (sprite.frames.empty()) {
      label("It has no frames that are pictures.", theme::dim);
      return;
    }
    const float zoom = zoom_.of(sprite.width, sprite.height);
    const ImVec2 corner = region_picture(desk, sprite.frames[frame], zoom);
    if (!shows_mask_) {
      return;
    }
    const auto on_screen = [&](float x, float y) {
      return ImVec2(corner.x + x * zoom, corner.y + y * zoom);
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (sprite.shape == formats::MaskShape::Precise && !sprite.masks.empty()) {
      for_each_run(sprite, frame, [&](int y, int from, int to) {
        list.AddRectFilled(on_screen(float(from), float(y)), on_screen(float(to), float(y) + 1),
                           theme::rgb(0x6CB0FF, 70));
      });
    }
    list.AddRect(on_screen(float(sprite.box.left), float(sprite.box.top)),
                 on_screen(float(sprite.box.right) + 1, float(sprite.box.bottom) + 1),
                 theme::accent);
    const ImVec2 origin = on_screen(float(sprite.origin_x), float(sprite.origin_y));
    list.AddLine({origin.x - em(0.6F), origin.y}, {origin.x + em(0.6F), origin.y}, theme::failure,
                 2);
    list.AddLine({origin.x, origin.y - em(0.6F)}, {origin.x, origin.y + em(0.6F)}, theme::failure,
                 2);
  }

  /// Visits each stretch of solid pixels in a row of the frame's mask.
  template <typename Visit>
  static void for_each_run(const formats::Sprite& sprite, std::size_t frame, Visit visit) {
    const Bytes bits = sprite.masks[frame % sprite.masks.size()].bytes();
    const formats::PixelBox area = sprite.mask_area;
    const int width = area.right - area.left + 1;
    const std::size_t stride = std::max(1, (width + 7) / 8);
    // ImGui's indexes have 16 bits.
    int runs_left = 8000;
    for (std::size_t row = 0; row < bits.size() / stride && runs_left > 0; ++row) {
      for (int x = 0, start = 0; x <= width; ++x) {
        if (x == width || (bits[row * stride + x / 8] & 0x80 >> x % 8) == 0) {
          if (x > start) {
            visit(area.top + static_cast<int>(row), area.left + start, area.left + x);
            --runs_left;
          }
          start = x + 1;
        }
      }
    }
  }

  float position_ = 0;
  bool plays_ = true, shows_mask_ = true;
  Zoom zoom_;
};

class BackgroundPreview final : public View {
 public:
  void draw(Desk& desk) override {
    const formats::GameData& game = desk.document.game();
    const formats::Background& background = game.backgrounds[desk.asset()->index];
    if (!background.region.within(game.regions)) {
      label("It has no picture.", theme::dim);
      return;
    }
    const formats::Region& part = game.regions[background.region.index()];
    zoom_.draw_control();
    ImGui::SameLine();
    inline_label(background.tiles
                     ? fmt::format("{} tiles of {} x {}", background.tiles->tile_count,
                                   background.tiles->tile_width, background.tiles->tile_height)
                     : fmt::format("{} x {}", part.full_width, part.full_height));
    region(
        "picture", {0, 0},
        [&] {
          region_picture(desk, background.region, zoom_.of(part.full_width, part.full_height));
        },
        ImGuiWindowFlags_HorizontalScrollbar);
  }

 private:
  Zoom zoom_;
};

class FontPreview final : public View {
 public:
  void draw(Desk& desk) override {
    const FontId id(desk.asset()->index);
    const formats::Font& font = desk.document.game().fonts[id.index()];
    need_glyphs(sample_);
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputText("##sample", FieldText(sample_).get());
    draw_sample(desk.game().topic<engine::Painter>(), id);
    label(fmt::format("{}, with {} glyphs", font.family, font.glyphs.size()), theme::dim);
    region(
        "glyphs", {0, 0}, [&] { region_picture(desk, font.region, 1); },
        ImGuiWindowFlags_HorizontalScrollbar);
  }

 private:
  void draw_sample(engine::Painter& painter, FontId font) const {
    // The game is never started, so nothing else needs its application surface.
    const engine::SurfaceId surface(0);
    const engine::Point size{std::max(1.0F, std::floor(ImGui::GetContentRegionAvail().x)), em(8)};
    if (painter.surfaces.find(surface) == nullptr || painter.size_of(surface) != size) {
      painter.surfaces.reset(surface, static_cast<int>(size.x), static_cast<int>(size.y));
    }
    painter.change().gpu = {};
    painter.set_target(surface);
    painter.clear(engine::rgba(0));
    painter.pen.font = font;
    engine::draw_text(painter, sample_, {8, 8}, engine::Rgba::White, {.width = size.x - 16});
    painter.flush();
    texture_picture(*painter.surfaces.texture(surface), {size.x, size.y});
  }

  std::string sample_ = "The quick brown fox jumps over the lazy dog. 0123456789";
};

class PathPreview final : public View {
 public:
  void draw(Desk& desk) override {
    const formats::Path& path = desk.document.game().paths[desk.asset()->index];
    label(fmt::format("{} points. A smooth path rounds these corners.", path.points.size()),
          theme::dim);
    if (path.points.empty()) {
      return;
    }
    const auto [left, right] = std::ranges::minmax(path.points, {}, &formats::PathPoint::x);
    const auto [top, bottom] = std::ranges::minmax(path.points, {}, &formats::PathPoint::y);
    const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
    const float zoom = std::min((room.x - em(3)) / std::max(right.x - left.x, 1.0F),
                                (room.y - em(3)) / std::max(bottom.y - top.y, 1.0F));
    std::vector<ImVec2> points;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const formats::PathPoint& point : path.points) {
      const ImVec2 at(corner.x + em(1) + (point.x - left.x) * zoom,
                      corner.y + em(1) + (point.y - top.y) * zoom);
      list.AddText({at.x + 4, at.y + 2}, theme::dim, std::to_string(points.size()).c_str());
      list.AddCircleFilled(at, 4, points.empty() ? theme::good : theme::accent);
      points.push_back(at);
    }
    list.AddPolyline(points.data(), static_cast<int>(points.size()), theme::accent,
                     path.closed ? ImDrawFlags_Closed : 0, 1);
  }
};

}  // namespace

std::unique_ptr<View> make_sprite_preview() { return std::make_unique<SpritePreview>(); }
std::unique_ptr<View> make_background_preview() { return std::make_unique<BackgroundPreview>(); }
std::unique_ptr<View> make_font_preview() { return std::make_unique<FontPreview>(); }
std::unique_ptr<View> make_path_preview() { return std::make_unique<PathPreview>(); }

}  // namespace windlass::tools::editor
